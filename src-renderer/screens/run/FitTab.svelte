<script lang="ts">
  import { signed } from '../../../src-engine/calibration/problem/wording.ts';
  import {
    convergenceChart,
    fitFacts,
    modelVolGrids,
    parameterTable,
    smileChart,
    termChart,
    volatilityChart,
  } from '../../../src-engine/exhibits/fit.ts';
  import { allErrorGrids, shownQuotes } from '../../../src-engine/exhibits/left-out.ts';
  import { fixedParameters } from '../../../src-engine/exhibits/settings.ts';
  import ChartPanel from '../../parts/ChartPanel.svelte';
  import HeatPanel from '../../parts/HeatPanel.svelte';
  import ParameterPanel from '../../parts/ParameterPanel.svelte';
  import SmilePanel from '../../parts/SmilePanel.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';
  import type { Run } from '../../state/client.ts';
  import DiscountedQuotes from './DiscountedQuotes.svelte';
  import FitFigures from './FitFigures.svelte';
  import ScaleEvidence from './ScaleEvidence.svelte';
  import FitWarnings from './FitWarnings.svelte';
  import LeftOutPanels from './LeftOutPanels.svelte';

  const { run }: { run: Run } = $props();
  const { result, settings, market } = $derived(run);
  const pull = $derived(
    settings.anchor
      ? `Staying near ${settings.anchor.source ?? 'earlier parameters'}${settings.tikhonov > 0 ? ', with the Tikhonov term,' : ''}`
      : 'The Tikhonov term',
  );
</script>

{#if market.illustrative}
  <p class="warning">
    This is an illustrative sample, not market data. <a href="#/markets/import">Import your own vols and curve</a>, or
    drop the files anywhere in this window.
  </p>
{/if}
<FitWarnings {run} />
{#if result.stability}<p class="card">
    {pull} changes the RMSE by <b>{signed(result.stability.costBp, 2)} bp</b>. Without it, the RMSE is {result.stability.freeRmseBp.toFixed(
      2,
    )} bp.
  </p>{/if}
<FitFigures
  {result}
  last={[
    'Search',
    `${result.elapsedMs.toFixed(0)} ms`,
    result.termination === 'fixed'
      ? 'none: set by hand'
      : settings.method === 'default'
        ? `${result.startsAgreed} of ${result.starts} starts agree`
        : settings.method,
  ]}
/>
<div class="beside">
  <HeatPanel tables={allErrorGrids(result)} />
  <ParameterPanel
    sets={[result.parameters]}
    table={parameterTable(result.parameters, result.onBounds, fixedParameters(settings))}
  />
</div>
<ScaleEvidence {run} />
<DiscountedQuotes fit={result} {settings} />
<div class="halves">
  <SmilePanel quotes={shownQuotes(result)} chartOf={(tenor) => smileChart(result, tenor)} height={270} />
  <ChartPanel chart={termChart(result)} height={270} />
  <ChartPanel chart={volatilityChart([['g(u)', result.parameters]])} />
  <ChartPanel chart={convergenceChart(result.trace)} />
</div>
<LeftOutPanels {run} />
<div class="beside">
  <HeatPanel tables={modelVolGrids(result)} />
  <TablePanel table={fitFacts(result)} />
</div>
