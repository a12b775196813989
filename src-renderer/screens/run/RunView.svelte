<script lang="ts">
  import { cautionsOf, labelOf, withoutLabel } from '../../../src-engine/exhibits/basis.ts';
  import { diagnosticTables } from '../../../src-engine/exhibits/diagnostics.ts';
  import { quoteTable } from '../../../src-engine/exhibits/fit.ts';
  import type { CallOutput } from '../../../src-main/api/application.ts';
  import type { Signing } from '../../../src-main/records/sign-off.ts';
  import JobStatus from '../../parts/JobStatus.svelte';
  import RunPicker from '../../parts/RunPicker.svelte';
  import SignOffDialog from '../../parts/SignOffDialog.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';
  import TitleField from '../../parts/TitleField.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { call, type Run } from '../../state/client.ts';
  import { Job } from '../../state/job.svelte.ts';
  import { momentText } from '../../state/moment.ts';
  import { attempt } from '../../state/notices.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { go, route } from '../../state/route.svelte.ts';
  import { plan } from '../calibrate/plan.svelte.ts';
  import { closeDraft } from '../close/draft.svelte.ts';
  import ExploreTab from './ExploreTab.svelte';
  import ExportDialog from './ExportDialog.svelte';
  import FitTab from './FitTab.svelte';
  import InputsTab from './InputsTab.svelte';
  import RepeatOutcome from './RepeatOutcome.svelte';
  import ScenariosTab from './ScenariosTab.svelte';
  import SignedEvidence from './SignedEvidence.svelte';
  import SignOffTab from './SignOffTab.svelte';
  import StressTab from './StressTab.svelte';
  import ValidationTab from './ValidationTab.svelte';

  const { run, onchange }: { run: Run; onchange: () => Promise<void> } = $props();
  const TABS = {
    fit: 'Fit',
    quotes: 'Quotes',
    explore: 'Explore',
    diagnostics: 'Diagnostics',
    validation: 'Validation',
    stresses: 'Stresses',
    scenarios: 'Scenarios',
    inputs: 'Inputs and note',
    'sign-off': 'Sign-off',
  };
  const tab = $derived(Object.hasOwn(TABS, route.parts[2]) ? route.parts[2] : 'fit');
  const repeating = new Job('the repeat of a run');
  const basis = $derived(labelOf(run.market));
  const cautions = $derived(cautionsOf(run.market));
  let repeated = $state.raw<CallOutput<'repeatRun'>>();
  let exportOpen = $state(false);
  let asked = $state<'approved' | 'withdrawn'>();
  const signOff = new Query(() => (void tab, call('getRunSignOff', { run: run.id })));

  const label = (labels: { name?: string; note?: string }): Promise<void> =>
    call('labelRun', { id: run.id, ...labels }).then(onchange);

  async function ask(action: 'approved' | 'withdrawn'): Promise<void> {
    await signOff.refresh();
    asked = action;
  }

  async function sign(signing: Signing): Promise<void> {
    try {
      await call('signRun', { run: run.id, seal: signOff.value?.seal, ...signing });
    } finally {
      await onchange();
    }
  }

  async function repeat(keep: boolean): Promise<void> {
    repeated = undefined;
    repeated = await repeating.run('repeatRun', { id: run.id, keep });
  }

  function reuse(): void {
    plan.reset(run.settings);
    plan.dropEarlierParameters('Choose a run again if it should.');
    go('calibrate', run.snapshotId);
  }
</script>

<div class="row">
  <TitleField label="Name of the run" value={run.name} locked={run.approved} onrename={(name) => label({ name })} />
  {#if run.result.parameters.scales}<span class="tag">With scales</span>{/if}
  {#if run.deleted}
    <span class="tag error">Deleted</span>
    <button
      type="button"
      onclick={() => attempt(() => call('setRunsDeleted', { ids: [run.id], deleted: false }).then(onchange))}
    >
      Bring back
    </button>
  {:else}
    {#if run.approved}<span class="tag success">Approved</span>{/if}
    {#if tab !== 'sign-off'}
      <button type="button" onclick={() => ask(run.approved ? 'withdrawn' : 'approved')}>
        {run.approved ? 'Withdraw approval' : 'Approve'}
      </button>
    {/if}
  {/if}
  <button
    type="button"
    title="Calibrate again from the stored inputs, and say how close it comes"
    disabled={repeating.running}
    onclick={() => repeat(false)}
  >
    Repeat
  </button>
  <button type="button" onclick={reuse}>Reuse settings</button>
  <button type="button" onclick={() => attempt(() => closeDraft.fromRun(run))}>Start a close from this run</button>
  <RunPicker label="Compare with" onpick={(other) => go('compare', `${other},${run.id}`)} />
  <button type="button" class="primary" onclick={() => (exportOpen = true)}>Export</button>
</div>
<div class="row bar">
  <nav class="grow" aria-label="Parts of the run">
    {#each Object.entries(TABS) as [name, text] (name)}<a
        href="#/run/{run.id}/{name}"
        aria-current={name === tab ? 'page' : undefined}
      >
        {text}
      </a>{/each}
  </nav>
  <span class="quiet origin">
    Run #{run.id} on <a href="#/markets/{run.snapshotId}">{withoutLabel(run.marketName, basis)}</a>, <b>{basis}</b>,
    made {momentText(run.createdAt)}
  </span>
</div>
<JobStatus job={repeating} />
{#if repeated}<RepeatOutcome
    run={run.id}
    outcome={repeated}
    onkeep={() => repeat(true)}
    onclose={() => (repeated = undefined)}
  />{/if}
{#each signOff.value?.problems ?? [] as problem, index (index)}<p class="error" role="alert">{problem}</p>{/each}
{#if signOff.error}<p class="error" role="alert">{signOff.error}</p>{/if}
<!-- The inputs list them among the import's warnings. -->
{#if tab !== 'inputs'}<Warnings
    warnings={[...cautions, ...(tab === 'validation' ? (signOff.value?.notRecomputed ?? []) : [])]}
  />{/if}

{#if tab === 'quotes'}<TablePanel table={quoteTable(run)} sortable height="calc(100vh - 205px)" />
{:else if tab === 'diagnostics'}
  {#each diagnosticTables(run.result) as table (table.title)}<TablePanel {table} />{:else}<p class="card empty quiet">
      Diagnostics describe a search, and this run has none on record.
    </p>{/each}
{:else if tab === 'explore'}<ExploreTab {run} />
{:else if tab === 'validation'}<ValidationTab {run} />
{:else if tab === 'stresses'}<StressTab {run} />
{:else if tab === 'scenarios'}<ScenariosTab {run} />
{:else if tab === 'inputs'}<InputsTab {run} onnote={(note) => attempt(() => label({ note }))} />
{:else if tab === 'sign-off'}{#if signOff.value}<SignOffTab {run} state={signOff.value} onsign={sign} />{/if}
{:else}<FitTab {run} />{/if}

{#if exportOpen}<ExportDialog
    title="Export run #{run.id}"
    name="exportRun"
    id={run.id}
    market={run.market}
    scaled={!!run.result.parameters.scales}
    onclose={() => (exportOpen = false)}
  />{/if}
{#if asked && signOff.value}
  <SignOffDialog action={asked} verdict={signOff.value.verdict} onsign={sign} onclose={() => (asked = undefined)}>
    <SignedEvidence {run} state={signOff.value} warnings={[...signOff.value.problems, ...cautions]} />
  </SignOffDialog>
{/if}

<style>
  .bar {
    margin-top: -4px;
  }
  nav {
    display: flex;
    gap: 2px;
    min-width: fit-content;
  }
  nav a {
    padding: 4px 11px;
    border-radius: 4px;
    color: var(--quiet);
    text-decoration: none;
    white-space: nowrap;
  }
  nav a:hover,
  nav a[aria-current] {
    background: var(--panel);
    color: var(--text);
    box-shadow: 0 0 0 1px var(--line);
  }
  nav a[aria-current] {
    font-weight: 600;
  }
  .origin {
    overflow-wrap: anywhere;
  }
</style>
