<script lang="ts">
  import type { Snippet } from 'svelte';
  import { isInSet, reweighted } from '../../../src-engine/calibration/problem/quote-selection.ts';
  import type { QuoteWeight, Settings } from '../../../src-engine/calibration/problem/settings.ts';
  import { heatScale } from '../../../src-engine/exhibits/colours.ts';
  import { cellText, type Format, type Table } from '../../../src-engine/exhibits/exhibit.ts';
  import { gridTable } from '../../../src-engine/exhibits/market.ts';
  import { allGrids } from '../../../src-engine/market/grids.ts';
  import { swaptionKey, swaptionLabel, type SwaptionQuote } from '../../../src-engine/market/swaption.ts';
  import { copyTable } from '../../drawing/clipboard.ts';
  import { saveHeatMap } from '../../drawing/picture.ts';
  import NumberField from '../../parts/NumberField.svelte';
  import Panel from '../../parts/Panel.svelte';
  import SelectGrid from '../../parts/SelectGrid.svelte';
  import { boundsOf, type GridCell, type Selection } from '../../parts/selection.ts';
  import { theme } from '../../state/theme.svelte.ts';

  interface Props {
    title: string;
    quotes: readonly SwaptionQuote[];
    settings: Pick<Settings, 'quotes' | 'weights'>;
    /** The figure in each cell. */
    shown: { value: (quote: SwaptionQuote) => number | undefined; format: Format; heat: Table['heat'] };
    onweights: (weights: readonly QuoteWeight[]) => void;
    extra?: Snippet;
  }
  const { title, quotes, settings, shown, onweights, extra }: Props = $props();

  let chosen = $state(0);
  let selection = $state<Selection>();
  let weight = $state<number | undefined>(2);
  const usable = $derived(quotes.filter((quote) => isInSet(quote, settings.quotes)));
  const grids = $derived(allGrids(usable));
  const grid = $derived(grids[chosen] ?? grids[0]);
  const weights = $derived(new Map(settings.weights.map((entry) => [swaptionKey(entry), entry.weight])));
  const weightOf = (quote: SwaptionQuote): number => weights.get(swaptionKey(quote)) ?? 1;
  const table = $derived(
    grid &&
      gridTable(
        grid,
        title,
        (quote) => (weightOf(quote) > 0 ? shown.value(quote) : undefined),
        shown.format,
        shown.heat,
      ),
  );
  const scale = $derived(heatScale(table, theme.name));
  const selected = $derived.by(() => {
    if (!selection || !grid) return [];
    const { top, left, bottom, right } = boundsOf(selection);
    return grid.cells
      .slice(top, bottom + 1)
      .flatMap((row) => row.slice(left, right + 1).filter((quote) => quote !== undefined));
  });

  function cell(row: number, column: number): GridCell {
    const quote = grid.cells[row]?.[column];
    if (!quote) return { text: '·' };
    const [own, value] = [weightOf(quote), shown.value(quote)];
    const text = cellText(value, { label: '', format: shown.format }) || 'out';
    if (own === 0 || value === undefined) return { text, look: 'off', title: `${swaptionLabel(quote)}, left out` };
    return {
      text: own === 1 ? text : `${text} ×${Number(own.toPrecision(3))}`,
      look: own === 1 ? undefined : 'mark',
      colour: scale.colour(value),
      title: `${swaptionLabel(quote)}, weight ${own}`,
    };
  }

  function give(value: number): void {
    onweights(reweighted(settings.weights, selected, value));
  }
</script>

<Panel
  {title}
  note="{usable.filter((quote) => weightOf(quote) > 0)
    .length} of the market's {quotes.length} quotes take part. Select cells, rows or columns as in Excel; Space or a double click leaves them out."
>
  {#snippet tools()}
    {#if grids.length > 1}
      <select aria-label="Quotes shown" bind:value={chosen} onchange={() => (selection = undefined)}>
        {#each grids as option, index (index)}<option value={index}>{option.title}</option>{/each}
      </select>
    {/if}
    {#if grid}<button
        type="button"
        class="plain"
        onclick={() => copyTable(gridTable(grid, 'Weights', weightOf, 'plain', 'level'))}
      >
        Copy weights
      </button><button type="button" class="plain" onclick={() => copyTable(table)}>Copy</button><button
        type="button"
        class="plain"
        onclick={() => saveHeatMap(table)}
      >
        PNG
      </button>{/if}
  {/snippet}
  {#if grid}
    <div class="row tools">
      <button type="button" disabled={selected.length === 0} onclick={() => give(0)}>Leave out</button>
      <button type="button" disabled={selected.length === 0} onclick={() => give(1)}>Include</button>
      <button type="button" disabled={selected.length === 0} onclick={() => give(weight ?? 1)}>Set weight to</button>
      <NumberField label="Weight" bind:value={weight} width={56} />
      <span class="grow"></span>
      {@render extra?.()}
      <button type="button" disabled={settings.weights.length === 0} onclick={() => onweights([])}>
        Equal weights
      </button>
    </div>
    <SelectGrid
      label={title}
      corner={grid.corner}
      rows={grid.rows}
      columns={grid.columns}
      {cell}
      bind:selection
      height="480px"
      ontoggle={() => give(selected.some((quote) => weightOf(quote) > 0) ? 0 : 1)}
    />
  {:else}<p class="empty quiet">This market has no quote in the chosen set. Try all whole-year quotes.</p>{/if}
</Panel>

<style>
  .tools {
    margin-bottom: 8px;
    gap: 6px;
  }
</style>
