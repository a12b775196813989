<script lang="ts">
  import { scaleCharts } from '../../src-engine/exhibits/scale-charts.ts';
  import ChartPanel from './ChartPanel.svelte';

  const { runs }: { runs: Parameters<typeof scaleCharts>[0] } = $props();
  const charts = $derived(scaleCharts(runs));
</script>

{#if charts.length > 0}
  <div class="halves">
    {#each charts as chart (chart.title)}<ChartPanel {chart} height={200} />{/each}
  </div>
{/if}
