<script lang="ts">
  import { untrack } from 'svelte';
  import { SEARCHES } from '../../../src-engine/calibration/batches/stress-batch.ts';
  import { REGIMES, type Regime } from '../../../src-engine/market/basis.ts';
  import { VOLS_HELD_FIXED } from '../../../src-engine/market/stress.ts';
  import FileButton from '../../parts/FileButton.svelte';
  import JobStatus from '../../parts/JobStatus.svelte';
  import EarlierChoice from '../../parts/EarlierChoice.svelte';
  import Loaded from '../../parts/Loaded.svelte';
  import { call, type Run } from '../../state/client.ts';
  import { exporting } from '../../state/notices.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import AfterApproval from './AfterApproval.svelte';
  import { jobOf } from './jobs.ts';
  import LargeBatch from './LargeBatch.svelte';
  import { ownTableOf, SEARCH_WORDS } from './own-table.svelte.ts';
  import StressBatch from './StressBatch.svelte';
  import UnfinishedTables from './UnfinishedTables.svelte';
  import WaitingTable from './WaitingTable.svelte';

  const { run }: { run: Run } = $props();
  const job = untrack(() => jobOf(run.id, 'stresses'));
  let chosen = $state<number>();
  const table = untrack(() => ownTableOf(run.id));
  /** Ordinary and large batches are one list, newest first. */
  const found = new Query(async () => {
    void job.finished;
    const [asked, ordinary, large] = await Promise.all([
      chosen,
      call('getStresses', { run: run.id, id: chosen }),
      call('listLargeBatches', { run: run.id }),
    ]);
    const entries = [...ordinary.entries, ...large].sort((left, right) => right.id - left.id);
    const id: number | undefined = asked ?? entries.at(0)?.id;
    return { entries, id, shown: ordinary.shown?.id === id ? ordinary.shown : undefined };
  });
  const own = new Query(() => call('getRegime', { run: run.id }));
  let override = $state<Regime>();
  const regime = $derived(override ?? own.value?.regime);
  const inDoubt = $derived(!!own.value && !regime);

  async function stress(rules?: Regime | 'both'): Promise<void> {
    chosen = undefined;
    await table.drop();
    await job.run('stress', { run: run.id, regime: rules, nearBase: table.nearBase });
  }

  async function choose(file: File): Promise<void> {
    chosen = undefined;
    await table.choose(file);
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
  <FileButton label="Run my own table" disabled={job.running} onfiles={([file]) => choose(file)} />
  {#if !table.waiting}
    <select aria-label="Search for my own table" title={SEARCH_WORDS[table.search].what} bind:value={table.search}>
      {#each SEARCHES as search (search)}<option value={search}>
          by {SEARCH_WORDS[search].name.toLowerCase()}
        </option>{/each}
    </select>
  {/if}
  <button type="button" class="plain link" onclick={() => exporting(() => call('exportStressTemplate', {}))}>
    Get a template for it
  </button>
  <label title="Pulls each stress towards this run's parameters, so that they do not jump. Its cost is shown.">
    <input type="checkbox" bind:checked={table.nearBase} /> Keep near the base
  </label>
  <span class="grow"></span>
  {#if found.value?.id && !table.waiting}<EarlierChoice
      label="Batch shown"
      entries={found.value.entries}
      shown={found.value.id}
      onchoose={(id) => (chosen = id)}
    />{/if}
</div>
{#if inDoubt}
  <p class="warning">
    Which rules apply to this curve? A date does not settle that outside the EU: the United Kingdom keeps those of 2016.
    Choose them above.
  </p>
{/if}
<JobStatus {job} timed />
{#if table.waiting}<WaitingTable {run} table={table.waiting} />{:else}
  {#if !job.running}<UnfinishedTables run={run.id} />{/if}
  <Loaded query={found}>
    {#snippet children({ id, shown })}
      <AfterApproval {shown} />
      {#if id && job.error}
        <div><button type="button" onclick={() => job.forgetError()}>Show earlier stresses</button></div>
      {:else if shown}{#key shown.id}<StressBatch id={shown.id} batch={shown.body} {run} />{/key}
      {:else if id}{#key id}<LargeBatch {run} {id} />{/key}
      {:else if !job.running}
        <div class="card empty">
          <h2>This run has not been stressed</h2>
          <p class="quiet">
            The standard stresses are rates up and down{run.market.variants?.withVa
              ? ', with and without the volatility adjustment'
              : ''}. Each is calibrated with this run's settings.<br />Side by side calibrates base, up and down under
            the rules of 2016 and under those from 30 January 2027.<br />{VOLS_HELD_FIXED}
          </p>
        </div>
      {/if}
    {/snippet}
  </Loaded>
{/if}
