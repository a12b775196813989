<script lang="ts">
  import { gapCharts, rateCharts } from '../../../src-engine/exhibits/validation-charts.ts';
  import {
    changeTables,
    correlationTables,
    errorPartsTable,
    fanTable,
    freezingGrids,
    martingaleTable,
    swaptionTestTable,
    untestedTables,
  } from '../../../src-engine/exhibits/validation-tables.ts';
  import { failedTestTables, verdictTable } from '../../../src-engine/exhibits/validation.ts';
  import type { HistoryCorrelation } from '../../../src-engine/model/history-correlations.ts';
  import type { Validation } from '../../../src-engine/simulation/validation.ts';
  import ChartPanel from '../../parts/ChartPanel.svelte';
  import HeatPanel from '../../parts/HeatPanel.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';

  const { validation, history }: { validation: Validation; history?: readonly HistoryCorrelation[] } = $props();
  const lists = $derived([
    ...untestedTables(validation),
    swaptionTestTable(validation),
    martingaleTable(validation),
    fanTable(validation),
    ...changeTables(validation),
  ]);
</script>

<TablePanel table={verdictTable(validation)} />
{#each failedTestTables(validation) as table (table.title)}<TablePanel {table} sortable height="240px" />{/each}
<div class="halves">
  {#each gapCharts(validation) as chart (chart.title)}<ChartPanel {chart} height={250} />{/each}
  {#each [errorPartsTable(validation), ...correlationTables(validation, history)] as table (table.title)}<TablePanel
      {table}
    />{/each}
  {#each rateCharts(validation) as chart (chart.title)}<ChartPanel {chart} height={250} />{/each}
</div>
<HeatPanel tables={freezingGrids(validation)} />
{#each lists as table (table.title)}<TablePanel {table} sortable height="300px" />{/each}
