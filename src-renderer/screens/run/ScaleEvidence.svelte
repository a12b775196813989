<script lang="ts">
  import { untrack } from 'svelte';
  import { refittable } from '../../../src-engine/calibration/problem/settings.ts';
  import { beyondTheKnots, ESG_NEEDS_SCALES, gainTable, gainVerdict } from '../../../src-engine/exhibits/scale-gain.ts';
  import JobStatus from '../../parts/JobStatus.svelte';
  import Panel from '../../parts/Panel.svelte';
  import ScalePanels from '../../parts/ScalePanels.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';
  import { call, type Run } from '../../state/client.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { go } from '../../state/route.svelte.ts';
  import { plan } from '../calibrate/plan.svelte.ts';
  import { jobOf } from './jobs.ts';

  const { run }: { run: Run } = $props();
  const { scales } = $derived(run.result.parameters);
  const job = untrack(() => jobOf(run.id, 'scaleGain'));
  const found = new Query(() => (void job.finished, call('getScaleGain', { run: run.id })));
  const gain = $derived(found.value?.gain);
  const measure = (): void => void job.run('measureScaleGain', { run: run.id });

  // Once, so that a cancelled job stays cancelled. Storing evidence would bring a deleted run back.
  let begun = false;
  $effect(() => {
    if (begun || !scales || !found.value || gain || run.deleted) return;
    begun = true;
    untrack(measure);
  });

  function calibrateWithScales(): void {
    plan.reset({ ...refittable(run.settings, run.result), scales: 'fit', start: undefined });
    go('calibrate', run.snapshotId);
  }
</script>

<ScalePanels runs={[['Scale', run.result]]} />
{#if scales || gain}
  <div class="halves">
    {#if gain}<TablePanel table={gainTable(gain, run)} />{/if}
    <Panel title={scales ? 'What the scales rest on' : 'What scale factors would gain'}>
      <div class="stack">
        {#if gain}
          {@const { text, holds } = gainVerdict(gain)}
          <p class:warning={!holds}>{text}</p>
        {/if}
        {#if scales}<p>{beyondTheKnots(scales, run.settings.scales === 'fit')}</p>{/if}
        <p class="quiet">{ESG_NEEDS_SCALES}</p>
        {#if !scales}<div><button type="button" onclick={calibrateWithScales}>Calibrate with scales</button></div>{/if}
      </div>
    </Panel>
  </div>
{/if}
<JobStatus {job} />
{#if found.error}<p class="error" role="alert">{found.error}</p>
{:else if found.value && !gain && !job.running && !found.pending}
  <p class="quiet">
    {scales
      ? 'These scales have not been tested for an overfit.'
      : 'Scale factors by year and by forward may fit closer.'}
    <button type="button" onclick={measure}>
      {scales ? 'Test them on held-out quotes' : 'Show what they would gain'}
    </button>
  </p>
{/if}
