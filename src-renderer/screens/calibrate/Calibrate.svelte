<script lang="ts">
  import { untrack } from 'svelte';
  import { withImported } from '../../../src-engine/calibration/problem/weights.ts';
  import { cautionsOf } from '../../../src-engine/exhibits/basis.ts';
  import { convergenceChart } from '../../../src-engine/exhibits/fit.ts';
  import { BASIS_POINT } from '../../../src-engine/market/swaption.ts';
  import ChartPanel from '../../parts/ChartPanel.svelte';
  import FileButton from '../../parts/FileButton.svelte';
  import JobStatus from '../../parts/JobStatus.svelte';
  import Loaded from '../../parts/Loaded.svelte';
  import MarketChoice from '../../parts/MarketChoice.svelte';
  import Panel from '../../parts/Panel.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { call, stage } from '../../state/client.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { chosenMarket } from '../../state/chosen-market.ts';
  import { route } from '../../state/route.svelte.ts';
  import LoadingsChoice from './LoadingsChoice.svelte';
  import MainSettings from './MainSettings.svelte';
  import MoreSettings from './MoreSettings.svelte';
  import { plan } from './plan.svelte.ts';
  import QuoteAdvice from './QuoteAdvice.svelte';
  import StayNear from './StayNear.svelte';
  import WarmStart from './WarmStart.svelte';
  import WeightGrid from './WeightGrid.svelte';

  const choice = new Query(() => chosenMarket(route.parts[1]));
  const { job } = plan;

  let weightWarnings = $state.raw<readonly string[]>([]);

  async function importWeights(file: File, market: number): Promise<void> {
    const { weights, warnings } = await call('readWeights', { file: await stage(file), market });
    plan.set({ weights: withImported(plan.settings.weights, weights) });
    weightWarnings = warnings;
  }

  $effect(() => {
    void plan.resets;
    const market = choice.value?.snapshot?.market;
    if (market) untrack(() => plan.turnTo(market));
  });
</script>

<Loaded query={choice}>
  {#snippet children({ markets, snapshot })}
    {#if snapshot}
      <form class="stack" onsubmit={(event) => (event.preventDefault(), plan.calibrate(snapshot.id))}>
        <div class="row">
          <h1>Calibrate</h1>
          <MarketChoice {markets} id={snapshot.id} screen="calibrate" />
          <span class="grow"></span>
          <input
            class="name"
            aria-label="Name of the run"
            placeholder="Name of the run (optional)"
            maxlength="200"
            bind:value={plan.name}
          />
          <button class="primary" disabled={job.running || choice.pending}>Calibrate</button>
        </div>
        <JobStatus {job} />
        <Warnings warnings={cautionsOf(snapshot.market)} />
        <QuoteAdvice market={snapshot.market} />
        {#if job.running && job.trace.length > 1}<ChartPanel
            chart={convergenceChart(job.trace, 'Update')}
            height={140}
          />{/if}
        <div class="aside">
          <div class="stack">
            <WeightGrid
              title="Quotes and weights: market normal vol (bp)"
              quotes={snapshot.market.quotes}
              settings={plan.settings}
              shown={{ value: ({ normalVol }) => normalVol / BASIS_POINT, format: 'one', heat: 'level' }}
              onweights={(weights) => ((weightWarnings = []), plan.set({ weights }))}
            >
              {#snippet extra()}<FileButton
                  label="Import weights"
                  onfiles={([file]) => importWeights(file, snapshot.id)}
                />{/snippet}
            </WeightGrid>
            <Warnings warnings={weightWarnings} />
            {#key plan.resets}<LoadingsChoice form={plan} />{/key}
          </div>
          <Panel title="Settings">
            {#snippet tools()}<button type="button" class="plain" onclick={() => ((weightWarnings = []), plan.reset())}>
                Reset to defaults
              </button>{/snippet}
            <div class="stack">
              <MainSettings form={plan}><WarmStart /></MainSettings><MoreSettings form={plan}>
                <StayNear />
              </MoreSettings>
            </div>
          </Panel>
        </div>
      </form>
    {:else}
      <div class="card empty">
        <h1>No market to calibrate</h1>
        <a class="button primary" href="#/markets/import">Import a market</a>
      </div>
    {/if}
  {/snippet}
</Loaded>

<style>
  .name {
    width: 260px;
  }
</style>
