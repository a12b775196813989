<script lang="ts" module>
  import { Exploration } from './exploration.svelte.ts';

  /** The last draft outlives its tab. */
  let kept: Exploration | undefined;
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { signed } from '../../../src-engine/calibration/problem/wording.ts';
  import { shownErrorBp, smileChart, termChart } from '../../../src-engine/exhibits/fit.ts';
  import { shownQuotes } from '../../../src-engine/exhibits/left-out.ts';
  import { swaptionKey } from '../../../src-engine/market/swaption.ts';
  import ChartPanel from '../../parts/ChartPanel.svelte';
  import JobStatus from '../../parts/JobStatus.svelte';
  import Panel from '../../parts/Panel.svelte';
  import ScalePanels from '../../parts/ScalePanels.svelte';
  import SmilePanel from '../../parts/SmilePanel.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import type { Run } from '../../state/client.ts';
  import { Job } from '../../state/job.svelte.ts';
  import { go } from '../../state/route.svelte.ts';
  import WeightGrid from '../calibrate/WeightGrid.svelte';
  import DiscountedQuotes from './DiscountedQuotes.svelte';
  import FitFigures from './FitFigures.svelte';
  import Sliders from './Sliders.svelte';

  const { run }: { run: Run } = $props();
  let draft = $state.raw(untrack(() => (kept = kept?.run.createdAt === run.createdAt ? kept : new Exploration(run))));
  const errors = $derived(new Map(shownQuotes(draft.fit).map((quote) => [swaptionKey(quote), shownErrorBp(quote)])));
  const standing = $derived(
    !draft.changed ? 'as saved' : draft.fitted ? 'draft, refitted' : draft.busy ? 'draft' : 'draft, set by hand',
  );
  const saving = new Job('the saving of a draft');

  async function save(): Promise<void> {
    const name = `${run.name.slice(0, 170)}, ${draft.fitted ? 'refitted' : 'set by hand'}`;
    const id = await saving.run('calibrate', { market: run.snapshotId, settings: draft.settingsToSave, name });
    if (!id) return;
    kept = undefined;
    go('run', id);
  }
</script>

<div class="aside">
  <div class="stack">
    <FitFigures
      result={draft.fit}
      last={[`RMSE against run #${run.id}`, `${signed(draft.fit.rmseBp - run.result.rmseBp, 2)} bp`, '']}
    />
    <Warnings warnings={draft.fit.warnings} />
    <WeightGrid
      title="Model less market (bp)"
      quotes={run.market.quotes}
      settings={draft.settings}
      shown={{ value: (quote) => errors.get(swaptionKey(quote)), format: 'signedOne', heat: 'signed' }}
      onweights={(weights) => draft.weigh(weights)}
    />
    <ChartPanel chart={termChart(draft.fit)} />
    <ScalePanels
      runs={draft.fitted && draft.settings.scales === 'fit'
        ? [
            ['Draft', draft.fit],
            ['As saved', run.result],
          ]
        : [['Scale', draft.fit]]}
    />
    <DiscountedQuotes fit={draft.fit} settings={draft.settings} />
  </div>
  <div class="stack">
    <Panel title="Parameters">
      {#snippet tools()}<span class="tag" class:warning={draft.changed} role="status">{standing}</span>{/snippet}
      <div class="stack">
        <Sliders {draft} />
        {#if draft.parameters.scales}<p class="quiet">
            The scales stay as they are while you move a slider, and are saved with the run. “Calibrate from here” {draft
              .settings.scales === 'fit'
              ? 'fits them again'
              : 'holds them'}.
          </p>{/if}
        <div class="row">
          <button type="button" onclick={() => draft.refit()}>Calibrate from here</button>
          <button type="button" disabled={!draft.changed} onclick={() => (draft = kept = new Exploration(run))}>
            Discard
          </button>
          <button
            type="button"
            class="primary"
            disabled={!draft.changed || draft.busy || !!draft.error || saving.running}
            onclick={save}
          >
            Save as a run
          </button>
        </div>
        {#if draft.error}<p class="error" role="alert">{draft.error}</p>{/if}
        {#if saving.error}<JobStatus job={saving} />{/if}
      </div>
    </Panel>
    <SmilePanel quotes={draft.fit.quotes} chartOf={(tenor) => smileChart(draft.fit, tenor)} height={200} />
  </div>
</div>
