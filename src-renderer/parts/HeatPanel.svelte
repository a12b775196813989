<script lang="ts">
  import { heatScale } from '../../src-engine/exhibits/colours.ts';
  import { cellText, isGrey, valueOf, type Table } from '../../src-engine/exhibits/exhibit.ts';
  import { copyTable } from '../drawing/clipboard.ts';
  import { saveHeatMap } from '../drawing/picture.ts';
  import { theme } from '../state/theme.svelte.ts';
  import Panel from './Panel.svelte';
  import Scroller from './Scroller.svelte';

  /** Titles differ after their last comma, where they name the slice of the cube. */
  const { tables }: { tables: readonly Table[] } = $props();
  let chosen = $state(0);
  const table = $derived(tables[chosen] ?? tables[0]);
  const scale = $derived(heatScale(table, theme.name));
  const comma = $derived(table.title.lastIndexOf(','));
  const ramp = $derived([scale.low, (scale.low + scale.high) / 2, scale.high].map(scale.colour).join(', '));
</script>

<Panel title={tables.length > 1 ? table.title.slice(0, comma) : table.title} note={table.note}>
  {#snippet tools()}
    <span class="key quiet">
      {cellText(scale.low, table.columns[1])}<span class="ramp" style:background="linear-gradient(to right, {ramp})"
      ></span>{cellText(scale.high, table.columns[1])}
    </span>
    {#if tables.length > 1}
      <select aria-label="Quotes shown" bind:value={chosen}>
        {#each tables as { title }, index (index)}<option value={index}>{title.slice(comma + 2)}</option>{/each}
      </select>
    {/if}
    <button type="button" class="plain" aria-label="Copy {table.title}" onclick={() => copyTable(table)}>Copy</button>
    <button type="button" class="plain" aria-label="Save {table.title} as PNG" onclick={() => saveHeatMap(table)}>
      PNG
    </button>
  {/snippet}
  <Scroller label={table.title} height="520px">
    <table class="heat">
      <thead>
        <tr>
          {#each table.columns as { label }, column (column)}<th scope="col">{label}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each table.rows as [label, ...cells], row (row)}
          <tr>
            <th scope="row">{label}</th>
            {#each cells as cell, column (column)}
              {@const value = isGrey(cell) ? undefined : valueOf(cell)}
              <td
                class:grey={isGrey(cell)}
                style:background={typeof value === 'number' ? scale.colour(value) : undefined}
              >
                {cellText(cell, table.columns[column + 1]) || '·'}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </Scroller>
</Panel>

<style>
  .key {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    font-size: 11px;
    margin-right: 6px;
  }
  .ramp {
    width: 64px;
    height: 8px;
    border-radius: 2px;
    border: 1px solid var(--line);
  }
</style>
