<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { StressBatch } from '../../../src-engine/calibration/batches/stress-batch.ts';
  import {
    regimeCharts,
    regimeFacts,
    regimeTables,
    SIDE_BY_SIDE,
    withRegimeScales,
  } from '../../../src-engine/exhibits/regimes.ts';
  import { stressMoveTables } from '../../../src-engine/exhibits/stresses.ts';
  import ChartPanel from '../../parts/ChartPanel.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';

  const { batch, exports }: { batch: StressBatch; exports: Snippet } = $props();
</script>

<TablePanel table={{ ...regimeFacts(batch), title: SIDE_BY_SIDE }} extra={exports} />
<div class="halves">
  {#each regimeCharts(batch) as chart (chart.title)}<ChartPanel {chart} height={300} />{/each}
</div>
{#each [...stressMoveTables(batch), ...regimeTables(batch)] as table (table.title)}<TablePanel
    {table}
    completed={(shown) => withRegimeScales(shown, batch)}
  />{/each}
