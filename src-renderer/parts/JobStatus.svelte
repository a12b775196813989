<script lang="ts">
  import { untrack } from 'svelte';
  import { countText, durationText } from '../state/amounts.ts';
  import type { Job } from '../state/job.svelte.ts';
  import { route } from '../state/route.svelte.ts';

  /** `timed` is for work whose steps take about equally long. */
  const { job, timed }: { job: Job; timed?: boolean } = $props();
  const count = $derived(timed ? countText : String);

  // An error waits until it has been seen, and goes when the user leaves the place where it showed.
  $effect(() => {
    void route.parts;
    const [shown, address] = [job, location.hash];
    untrack(() => shown.recallInterruption());
    return () => {
      if (location.hash !== address) shown.forgetError();
    };
  });
</script>

{#if job.running}
  <div class="card row">
    {#if job.progress}
      {@const { stage, done, total, objective } = job.progress}
      {#if total}<progress class="grow" aria-label={stage} value={done} max={total}></progress>
      {:else}<progress class="grow" aria-label={stage}></progress>{/if}
      <span>
        {stage}, {count(done)}{total ? ` of ${count(total)}` : ''}{timed && job.msLeft
          ? `, about ${durationText(job.msLeft)} left`
          : ''}{objective ? `, lowest objective ${objective.toExponential(3)}` : ''}
      </span>
    {:else}<progress class="grow" aria-label="Working"></progress><span>Working…</span>{/if}
    <button type="button" onclick={() => job.cancel()}>Cancel</button>
  </div>
{:else if job.error}<p class="error" role="alert">{job.error}</p>{/if}

<style>
  progress {
    accent-color: var(--accent);
  }
  span {
    min-width: 320px;
  }
</style>
