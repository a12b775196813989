<script lang="ts">
  import { untrack } from 'svelte';
  import { REGIMES, type Regime } from '../../../src-engine/market/basis.ts';
  import { VOLS_HELD_FIXED } from '../../../src-engine/market/stress.ts';
  import FileButton from '../../parts/FileButton.svelte';
  import JobStatus from '../../parts/JobStatus.svelte';
  import EarlierChoice from '../../parts/EarlierChoice.svelte';
  import Loaded from '../../parts/Loaded.svelte';
  import { call, stage, type Run } from '../../state/client.ts';
  import { exporting } from '../../state/notices.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import AfterApproval from './AfterApproval.svelte';
  import { jobOf } from './jobs.ts';
  import StressBatch from './StressBatch.svelte';

  const { run }: { run: Run } = $props();
  const job = untrack(() => jobOf(run.id, 'stresses'));
  let chosen = $state<number>();
  const found = new Query(() => (void job.finished, call('getStresses', { run: run.id, id: chosen })));
  const own = new Query(() => call('getRegime', { run: run.id }));
  let nearBase = $state(true);
  let override = $state<Regime>();
  const regime = $derived(override ?? own.value?.regime);
  const inDoubt = $derived(!!own.value && !regime);

  async function stress(rules?: Regime | 'both', file?: File): Promise<void> {
    chosen = undefined;
    await job.run('stress', { run: run.id, regime: rules, nearBase, table: file && (await stage(file)) });
  }
</script>

<div class="card row">
  <button type="button" class="primary" disabled={job.running || inDoubt} onclick={() => stress(override)}>
    Run the standard stresses
  </button>
  <select
    aria-label="Rules of the standard stresses"
    bind:value={() => regime ?? '', (value) => (override = value || undefined)}
  >
    {#if !regime}<option value="">Choose the rules</option>{/if}
    {#each REGIMES as year (year)}<option value={year}>
        {year} rules{year === own.value?.regime ? " (this market's)" : ''}
      </option>{/each}
  </select>
  <button type="button" disabled={job.running} onclick={() => stress('both')}>2016 and 2027 side by side</button>
  <FileButton label="Run my own table" disabled={job.running} onfiles={([file]) => stress(undefined, file)} />
  <button type="button" class="plain" onclick={() => exporting(() => call('exportStressTemplate', {}))}>
    Get a template for it
  </button>
  <label title="Pulls each stress towards this run's parameters, so that they do not jump. Its cost is shown.">
    <input type="checkbox" bind:checked={nearBase} /> Keep near the base
  </label>
  <span class="grow"></span>
  {#if found.value?.shown}<EarlierChoice
      label="Batch shown"
      entries={found.value.entries}
      shown={found.value.shown.id}
      onchoose={(id) => (chosen = id)}
    />{/if}
</div>
{#if inDoubt}
  <p class="warning">
    Which rules apply to this curve? A date does not settle that outside the EU: the United Kingdom keeps those of 2016.
    Choose them above.
  </p>
{/if}
<JobStatus {job} />
<Loaded query={found}>
  {#snippet children({ shown })}
    <AfterApproval {shown} />
    {#if shown && job.error}
      <div><button type="button" onclick={() => job.forgetError()}>Show earlier stresses</button></div>
    {:else if shown}{#key shown.id}<StressBatch id={shown.id} batch={shown.body} market={run.market} />{/key}
    {:else if !job.running}
      <div class="card empty">
        <h2>This run has not been stressed</h2>
        <p class="quiet">
          The standard stresses are rates up and down{run.market.variants?.withVa
            ? ', with and without the volatility adjustment'
            : ''}. Each is calibrated with this run's settings.<br />Side by side calibrates base, up and down under the
          rules of 2016 and under those from 30 January 2027.<br />{VOLS_HELD_FIXED}
        </p>
      </div>
    {/if}
  {/snippet}
</Loaded>
