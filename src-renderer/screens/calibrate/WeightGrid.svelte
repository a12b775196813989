<script lang="ts">
  import type { Snippet } from 'svelte';
  import { isInSet } from '../../../src-engine/calibration/problem/quote-selection.ts';
  import type { QuoteWeight, Settings } from '../../../src-engine/calibration/problem/settings.ts';
  import {
    leftOutByKey,
    LONGEST_REASON,
    reweighted,
    takingIn,
    withReason,
  } from '../../../src-engine/calibration/problem/weights.ts';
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

  const out = $derived(leftOutByKey(settings.weights));
  const isOut = (quote: SwaptionQuote): boolean => out.has(swaptionKey(quote));
  const reasonOf = (quote: SwaptionQuote): string => out.get(swaptionKey(quote))?.reason ?? '';
  /** While the selection stands, the reason is asked only of the quotes that it has just left out. */
  let justOut = $state.raw<{ of: Selection | undefined; quotes: readonly SwaptionQuote[] }>();
  const asked = $derived((justOut && justOut.of === selection ? justOut.quotes : selected).filter(isOut));
  const reasons = $derived([...new Set(asked.map(reasonOf))]);
  const tally = $derived.by(() => {
    const wholeYears = quotes.filter((quote) => isInSet(quote, 'all')).length;
    const zeroed = usable.filter(isOut).length;
    const others = [
      [quotes.length - wholeYears, 'not in whole years'],
      [wholeYears - usable.length, 'outside the standard set'],
      [zeroed, 'left out here'],
    ] as const;
    const rest = others.filter(([count]) => count > 0).map(([count, why]) => `${count} ${why}`);
    return `${usable.length - zeroed} of the market's ${quotes.length} quotes take part${rest.length > 0 ? ` (${rest.join(', ')})` : ''}`;
  });

  function cell(row: number, column: number): GridCell {
    const quote = grid.cells[row]?.[column];
    if (!quote) return { text: '·' };
    const [own, value] = [weightOf(quote), shown.value(quote)];
    const text = cellText(value, { label: '', format: shown.format }) || 'out';
    if (own === 0 || value === undefined)
      return {
        text,
        look: 'off',
        title: [`${swaptionLabel(quote)}, left out`, reasonOf(quote)].filter(Boolean).join(': '),
      };
    return {
      text: own === 1 ? text : `${text} ×${Number(own.toPrecision(3))}`,
      look: own === 1 ? undefined : 'mark',
      colour: scale.colour(value),
      title: `${swaptionLabel(quote)}, weight ${own}`,
    };
  }

  function give(value: number): void {
    const taking = selected.filter((quote) => !isOut(quote));
    if (value === 0 && taking.length > 0) justOut = { of: selection, quotes: taking };
    onweights(reweighted(settings.weights, selected, value));
  }

  const include = (): void => onweights(takingIn(settings.weights, selected));
</script>

<Panel {title} note="{tally}. Select cells, rows or columns as in Excel; Space or a double click leaves them out.">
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
      <button type="button" disabled={!selected.some(isOut)} onclick={include}>Include</button>
      <button type="button" disabled={selected.length === 0} onclick={() => give(weight ?? 1)}>Set weight to</button>
      <NumberField label="Weight" bind:value={weight} width={56} />
      <span class="grow"></span>
      {@render extra?.()}
      <button
        type="button"
        title="Quotes that are left out stay out"
        disabled={settings.weights.length === out.size}
        onclick={() => onweights([...out.values()])}
      >
        Equal weights
      </button>
    </div>
    <label class="row tools">
      <span class:quiet={asked.length === 0}>Reason for leaving out</span>
      <input
        class="grow"
        class:asking={asked.length > 0 && reasons.includes('')}
        maxlength={LONGEST_REASON}
        disabled={asked.length === 0}
        placeholder={asked.length === 0
          ? 'Leave quotes out, or select some that are, to give a reason.'
          : reasons.length > 1
            ? `These ${asked.length} quotes have different reasons. Type to replace them all.`
            : `Why ${asked.length === 1 ? `is ${swaptionLabel(asked[0])}` : `are these ${asked.length} quotes`} left out? Optional; the report shows it.`}
        value={reasons.length === 1 ? reasons[0] : ''}
        oninput={({ currentTarget }) => onweights(withReason(settings.weights, asked, currentTarget.value))}
        onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
    </label>
    <SelectGrid
      label={title}
      corner={grid.corner}
      rows={grid.rows}
      columns={grid.columns}
      {cell}
      bind:selection
      height="480px"
      ontoggle={() => (selected.every(isOut) ? include() : give(0))}
    />
  {:else}<p class="empty quiet">This market has no quote in the chosen set. Try all whole-year quotes.</p>{/if}
</Panel>

<style>
  .tools {
    margin-bottom: 8px;
    gap: 6px;
  }
  .asking {
    border-color: var(--accent);
  }
</style>
