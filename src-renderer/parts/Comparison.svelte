<script lang="ts">
  import {
    differences,
    errorDifferences,
    overlaidCurves,
    overlaidVols,
    parameterComparison,
    parametersThroughTime,
    runLetter,
  } from '../../src-engine/exhibits/comparison.ts';
  import type { Dossier } from '../../src-engine/exhibits/dossier.ts';
  import { volatilityChart } from '../../src-engine/exhibits/fit.ts';
  import ChartPanel from './ChartPanel.svelte';
  import HeatPanel from './HeatPanel.svelte';
  import ParameterPanel from './ParameterPanel.svelte';
  import ScalePanels from './ScalePanels.svelte';
  import TablePanel from './TablePanel.svelte';

  const { runs, oneDate }: { runs: readonly Dossier[]; oneDate?: boolean } = $props();
  const throughTime = $derived(parametersThroughTime(runs));
</script>

<!-- The stresses of one date show their parameters and what differs above this. -->
{#if !oneDate}
  <div class={runs.length > 3 ? 'stack' : 'halves'}>
    <ParameterPanel table={parameterComparison(runs)} sets={runs.map(({ result }) => result.parameters)} />
    <TablePanel table={differences(runs)} />
  </div>
{/if}
<div class="thirds">
  <ChartPanel
    chart={volatilityChart(runs.map(({ result }, index) => [runLetter(index), result.parameters]))}
    height={260}
  />
  <ChartPanel chart={overlaidVols(runs)} height={260} />
  <ChartPanel chart={overlaidCurves(runs)} height={260} />
</div>
<ScalePanels runs={runs.map(({ result }, index) => [runLetter(index), result])} />
{#each { length: runs.length - 1 }, index (index)}
  {@const tables = errorDifferences(runs, index + 1)}
  {#if tables.length > 0}<HeatPanel {tables} />{:else}<p class="card quiet">
      Runs A and {runLetter(index + 1)} have no quote in common.
    </p>{/if}
{/each}
{#if !oneDate}<h2>Parameters through valuation dates</h2>{/if}
{#if throughTime.length > 0}
  <div class="thirds">
    {#each throughTime as chart (chart.title)}<ChartPanel {chart} height={150} />{/each}
  </div>
{:else if !oneDate}<p class="card quiet">This needs runs of at least two valuation dates.</p>{/if}
