<script lang="ts">
  import { testedFileFacts } from '../../../src-engine/exhibits/tested-file.ts';
  import EarlierChoice from '../../parts/EarlierChoice.svelte';
  import FileButton from '../../parts/FileButton.svelte';
  import JobStatus from '../../parts/JobStatus.svelte';
  import Loaded from '../../parts/Loaded.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';
  import Verdict from '../../parts/Verdict.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { call, stage, type Run } from '../../state/client.ts';
  import { SCENARIO_LABELS } from '../../state/hint-labels.ts';
  import type { Job } from '../../state/job.svelte.ts';
  import { exporting } from '../../state/notices.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { questionIn, scenarioFile } from './scenario-file.svelte.ts';
  import AfterApproval from './AfterApproval.svelte';
  import ValidationResult from './ValidationResult.svelte';

  const { run, job, ontest }: { run: Run; job: Job; ontest: () => unknown } = $props();
  const NAMES = [
    ['economy', 'automatic'],
    ['trialColumn', 'automatic'],
    ['timeColumn', 'automatic'],
    ['variableColumn', 'automatic'],
    ['deflator', 'automatic'],
    ['cashIndex', 'automatic'],
    ['bondPrice', 'as P_{term}'],
    ['spotRate', 'as R_{term}'],
  ] as const;
  const LISTS = [
    ['rateUnit', ['percent', 'decimal', 'bp']],
    ['rateCompounding', ['annual', 'semiannual', 'quarterly', 'continuous']],
    ['timeStep', ['year', 'half-year', 'quarter', 'month', 'week']],
  ] as const;

  /** An earlier test stays chosen until another finishes. */
  let chosen = $state<{ id: number; after: number }>();
  const found = new Query(() =>
    call('getFileValidations', {
      run: run.id,
      id: chosen?.after === job.finished ? chosen.id : (void job.finished, undefined),
    }),
  );
  const question = $derived(questionIn(job.error ?? ''));
  let open = $state(false);
  $effect(() => {
    if (job.error && question.answers.length === 0) open = true;
  });
</script>

<form class="card stack" onsubmit={(event) => (event.preventDefault(), ontest())}>
  <details bind:open>
    <summary>
      How the file is read{Object.keys(scenarioFile.given).length > 0
        ? `: ${Object.values(scenarioFile.given).join(', ')}`
        : ''}
    </summary>
    <div class="row labelled">
      {#each NAMES as [name, placeholder] (name)}<label>
          {SCENARIO_LABELS[name]}<input {placeholder} bind:value={scenarioFile.choices[name]} />
        </label>{/each}
      {#each LISTS as [name, values] (name)}<label>
          {SCENARIO_LABELS[name]}<select bind:value={scenarioFile.choices[name]}>
            <option value={undefined}>automatic</option>{#each values as value (value)}<option>{value}</option>{/each}
          </select>
        </label>{/each}
      <label>
        {SCENARIO_LABELS.monthlySteps}<input
          type="number"
          placeholder="automatic"
          bind:value={scenarioFile.choices.monthlySteps}
        />
      </label>
    </div>
  </details>
  <div class="row">
    <FileButton
      label="Load a mapping"
      onfiles={async ([file]) =>
        (scenarioFile.choices = await call('readScenarioMapping', { file: await stage(file) }))}
    />
    <button type="button" onclick={() => (scenarioFile.choices = {})}>Clear the mapping</button>
    {#if scenarioFile.held}<button disabled={job.running}>Test {scenarioFile.held.name} again</button>{/if}
  </div>
</form>
{#if job.running}<JobStatus {job} />
{:else if question.answers.length > 0}
  <div class="warning stack" role="group" aria-label="Question">
    <p>{question.prompt}</p>
    <div class="row">
      {#each question.answers as { choice, value } (value)}<button
          type="button"
          onclick={() => (
            ((scenarioFile.answers[choice] = value), (scenarioFile.choices[choice] = undefined)),
            ontest()
          )}
        >
          {value}
        </button>{/each}
    </div>
  </div>
{:else if job.error}<p class="error" role="alert">{job.error}</p>{/if}
<Loaded query={found}>
  {#snippet children({ entries, shown })}
    <!-- An earlier file's verdict must not pass for that of the one in hand. -->
    {#if shown?.body.source && !job.running && !job.error}
      {@const { source, warnings } = shown.body}
      <AfterApproval {shown} />
      <div class="row">
        <Verdict validation={shown.body} />
        <EarlierChoice
          label="File shown"
          {entries}
          shown={shown.id}
          onchoose={(id) => (chosen = { id, after: job.finished })}
        />
      </div>
      <Warnings {warnings} guesses={source.guesses} />
      <TablePanel table={testedFileFacts(source)}>
        {#snippet extra()}
          <button
            type="button"
            class="plain"
            onclick={() => exporting(() => call('exportScenarioMapping', { choices: source.choices ?? {} }))}
          >
            Save the mapping
          </button>
        {/snippet}
      </TablePanel>
      <ValidationResult validation={shown.body} history={run.settings.historyCorrelations} />
    {:else if shown && job.error}
      <div class="row"><button type="button" onclick={() => job.forgetError()}>Show earlier tests</button></div>
    {:else if !job.running && !job.error}
      <div class="card empty">
        <h2>No file has been tested against this run</h2>
        <p class="quiet">
          Choose “Test your own scenarios”, and give a CSV file from your generator with deflators or a cash index, and
          bond prices or spot rates.
        </p>
      </div>
    {/if}
  {/snippet}
</Loaded>

<style>
  details {
    border: 0;
    padding: 0;
  }
  details > div {
    margin-top: 8px;
  }
  input {
    width: 130px;
  }
</style>
