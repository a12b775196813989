<script lang="ts">
  import { untrack } from 'svelte';
  import { basisOf } from '../../../src-engine/exhibits/basis.ts';
  import {
    RATES_ONLY,
    setCharts,
    setFacts,
    setNotes,
    setSentence,
    setTables,
    setTone,
  } from '../../../src-engine/exhibits/scenario-set.ts';
  import { lastMaturity } from '../../../src-engine/market/curve.ts';
  import { DEFAULT_TERMS, sobolPaths } from '../../../src-engine/simulation/options.ts';
  import ChartPanel from '../../parts/ChartPanel.svelte';
  import EarlierChoice from '../../parts/EarlierChoice.svelte';
  import JobStatus from '../../parts/JobStatus.svelte';
  import Loaded from '../../parts/Loaded.svelte';
  import NumberField from '../../parts/NumberField.svelte';
  import StressChoice from '../../parts/StressChoice.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { call, type Run } from '../../state/client.ts';
  import { exporting, receive } from '../../state/notices.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { jobOf } from './jobs.ts';
  import SetLayoutFields from './SetLayoutFields.svelte';

  const { run }: { run: Run } = $props();
  const job = untrack(() => jobOf(run.id, 'scenarios'));
  const end = untrack(() => lastMaturity(run.market.curve));
  const basis = $derived(basisOf(run.market));
  const options = $state({ ...sobolPaths(false), paths: 4096, years: Math.min(50, Math.ceil(end / 2)) });
  let terms = $state('');
  let stress = $state<string>();
  let layout = $state<ReturnType<typeof SetLayoutFields>>();
  let warnings = $state.raw<readonly string[]>([]);
  let chosen = $state<number>();
  const found = new Query(() => (void job.finished, call('getScenarioSets', { run: run.id, id: chosen })));

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    chosen = undefined;
    const delivery = await job.run('exportScenarios', {
      run: run.id,
      stress,
      options: { ...options, terms: terms.match(/\d+/g)?.map(Number) },
      format: layout?.chosen(),
    });
    warnings = delivery?.warnings ?? [];
    if (delivery) receive(delivery);
  }
</script>

<form class="card stack" onsubmit={submit}>
  <div class="row labelled">
    <StressChoice run={run.id} bind:stress />
    <label>Trials<NumberField required whole bind:value={options.paths} /></label>
    <label>Years<NumberField required whole bind:value={options.years} /></label>
    <label>
      Terms of the bonds, in whole years<input
        pattern="[0-9,; ]*"
        size="28"
        placeholder={DEFAULT_TERMS.join(', ')}
        bind:value={terms}
      />
    </label>
    <label>
      Generator<select bind:value={options.generator}>
        <option value="sobol">Sobol</option>
        <option value="philox">Pseudo-random</option>
      </select>
    </label>
    <label>Seed<NumberField required whole bind:value={options.seed} /></label>
    <label>Steps a year<NumberField required whole bind:value={options.stepsPerYear} /></label>
    <span class="grow"></span>
    <button class="primary" disabled={job.running}>Save as CSV</button>
  </div>
  <SetLayoutFields
    bind:this={layout}
    currency={run.market.currency ?? basis.currency}
    dated={!!(run.market.date ?? basis.date)}
  />
  <p>
    <b>{RATES_ONLY}</b> With the same generator, seed and steps, the base and its stresses take the same random numbers.
    The horizon plus the longest term must lie within the curve, which ends at {end} years.
  </p>
</form>
<JobStatus {job} />
<Warnings {warnings} />
<Loaded query={found}>
  {#snippet children({ entries, shown })}
    {#if shown && job.error}
      <div><button type="button" onclick={() => job.forgetError()}>Show earlier sets</button></div>
    {:else if shown && !job.running}
      {@const set = shown.body}
      {@const [verdicts, ...details] = setTables(set)}
      <div class="row">
        <h2 class="grow">Tests of the set of {set.stress ? `the stress "${set.stress}"` : 'the base'}</h2>
        <EarlierChoice label="Set shown" {entries} shown={shown.id} onchoose={(id) => (chosen = id)} />
        <button type="button" onclick={() => exporting(() => call('exportSetTests', { id: shown.id }))}>
          Save these tests
        </button>
      </div>
      <p class={{ good: 'success', bad: 'error', doubtful: 'warning' }[setTone(set)]} role="status">
        <b>{setSentence(set)}</b>
      </p>
      {#each setNotes(set) as note (note)}<p class="quiet">{note}</p>{/each}
      <Warnings warnings={set.warnings} />
      {#if verdicts}<TablePanel table={verdicts} />{/if}
      <TablePanel table={setFacts(set)} />
      <div class="halves">
        {#each setCharts(set) as chart (chart.title)}<ChartPanel {chart} height={250} />{/each}
      </div>
      {#each details as table (table.title)}<TablePanel {table} sortable height="300px" />{/each}
    {/if}
  {/snippet}
</Loaded>
