<script lang="ts">
  import type { StressSpread } from '../../../src-engine/calibration/batches/spread.ts';
  import {
    boundTables,
    checkTable,
    histogramCharts,
    quantileTables,
    spreadCountTable,
    worstTables,
  } from '../../../src-engine/exhibits/spread.ts';
  import ChartPanel from '../../parts/ChartPanel.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';
  import type { Run } from '../../state/client.ts';
  import WorstCase from './WorstCase.svelte';

  interface Props {
    run: Run;
    spread: StressSpread;
    isLocal: boolean;
    /** Its rows have their places in the user's table. */
    numbered: boolean;
  }
  const { run, spread, isLocal, numbered }: Props = $props();
  let chosen = $state(0);
</script>

{#snippet bounds()}{#each boundTables(spread) as table (table.title)}<TablePanel {table} />{/each}{/snippet}
<div class="summary">
  <TablePanel table={spreadCountTable(spread)} />
  {#if isLocal}<TablePanel table={checkTable(spread.checks)} />{:else}{@render bounds()}{/if}
</div>
{#each quantileTables(spread, run.result) as table (table.title)}<TablePanel {table} />{/each}
<div class="histograms">
  {#each histogramCharts(spread, run.result) as chart (chart.title)}<ChartPanel {chart} height={170} />{/each}
</div>
{#if isLocal}{@render bounds()}{/if}
{#each worstTables(spread, numbered) as table (table.title)}
  <TablePanel {table} height="280px">
    {#snippet lead(index)}
      <input type="radio" aria-label="Show {spread.worst[index].name}" bind:group={chosen} value={index} />
    {/snippet}
  </TablePanel>
  {#key chosen}<WorstCase {run} fit={spread.worst[chosen]} />{/key}
{/each}

<style>
  .summary,
  .histograms {
    display: grid;
    gap: 10px;
  }
  .summary {
    grid-template-columns: repeat(auto-fit, minmax(480px, 1fr));
  }
  .histograms {
    grid-template-columns: repeat(auto-fill, minmax(270px, 1fr));
  }
</style>
