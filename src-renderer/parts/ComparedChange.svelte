<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Change } from '../../src-engine/calibration/batches/change.ts';
  import { changePairs, type ChangePair } from '../../src-engine/exhibits/comparison.ts';
  import type { Dossier } from '../../src-engine/exhibits/dossier.ts';
  import { Job } from '../state/job.svelte.ts';
  import ChangeAnalysis from './ChangeAnalysis.svelte';
  import JobStatus from './JobStatus.svelte';

  const { runs }: { runs: readonly (Dossier & { id: number })[] } = $props();
  const job = new Job('the analysis of change');
  let shown = $state.raw<{ label: string; change: Change }>();
  onDestroy(() => job.cancel());

  async function analyse({ earlier, later, label }: ChangePair): Promise<void> {
    shown = undefined;
    const change = await job.run('analyseChange', { earlier: runs[earlier].id, later: runs[later].id });
    shown = change && { label, change };
  }
</script>

<div class="row">
  <h2>Analysis of change{shown ? `, ${shown.label}` : ''}</h2>
  <span class="grow quiet">What the curve, the vols and the settings each did to the fit.</span>
  {#each changePairs(runs).filter(({ label }) => label !== shown?.label) as pair (pair.label)}
    <button type="button" disabled={job.running} onclick={() => analyse(pair)}>Analyse {pair.label}</button>
  {/each}
</div>
<JobStatus {job} />
{#if shown}
  <ChangeAnalysis change={shown.change} />
  <h2>Side by side</h2>
{/if}
