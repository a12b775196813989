<script lang="ts" module>
  import { DEFAULT_VALIDATION, MOST_PATHS, sobolPaths } from '../../../src-engine/simulation/options.ts';

  /** A fit with scales starts from more paths, so each kind of run keeps its own. */
  const kept = $state([false, true].map((scaled) => ({ ...DEFAULT_VALIDATION, ...sobolPaths(scaled) })));
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { todaysSummary } from '../../../src-engine/exhibits/validation.ts';
  import EarlierChoice from '../../parts/EarlierChoice.svelte';
  import FileButton from '../../parts/FileButton.svelte';
  import JobStatus from '../../parts/JobStatus.svelte';
  import Loaded from '../../parts/Loaded.svelte';
  import NumberField from '../../parts/NumberField.svelte';
  import StressChoice from '../../parts/StressChoice.svelte';
  import Verdict from '../../parts/Verdict.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { call, type Run } from '../../state/client.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { VALIDATION_FIELDS } from '../../state/validation-fields.ts';
  import AfterApproval from './AfterApproval.svelte';
  import { jobOf } from './jobs.ts';
  import { scenarioFile } from './scenario-file.svelte.ts';
  import ScenarioFileTests from './ScenarioFileTests.svelte';
  import ValidationResult from './ValidationResult.svelte';

  const { run }: { run: Run } = $props();
  const job = untrack(() => jobOf(run.id, 'validation'));
  const options = $derived(kept[run.result.parameters.scales ? 1 : 0]);
  const fileJob = untrack(() => jobOf(run.id, 'scenarioFile'));
  let ofFiles = $state(fileJob.running);
  let stress = $state<string>();
  // A user's file is tested against the base.
  $effect(() => {
    if (ofFiles) stress = undefined;
  });
  let chosen = $state<number>();
  const found = new Query(() => (void job.finished, call('getValidations', { run: run.id, id: chosen, stress })));

  function testFile(file?: File): Promise<void> {
    ofFiles = true;
    return scenarioFile.test(fileJob, run.id, options, file);
  }

  function validate(): void {
    ofFiles = false;
    chosen = undefined;
    void job.run('validate', { run: run.id, stress, options });
  }
</script>

<form class="card stack" onsubmit={(event) => (event.preventDefault(), validate())}>
  <div class="row labelled">
    {#if !ofFiles}<StressChoice run={run.id} bind:stress />{/if}
    <label>Paths<NumberField required whole bind:value={options.paths} /></label>
    <label>Seed<NumberField required whole bind:value={options.seed} /></label>
    <label>
      Generator<select bind:value={options.generator}>
        <option value="sobol">Sobol</option><option value="philox">Pseudo-random</option>
      </select>
    </label>
    <span class="grow"></span>
    <FileButton label="Test your own scenarios" disabled={fileJob.running} onfiles={([file]) => testFile(file)} />
    <button class="primary" disabled={job.running}>Validate</button>
  </div>
  <details>
    <summary>Tolerances, and the faults that a pass must be able to show</summary>
    <div class="row labelled">
      {#each VALIDATION_FIELDS as [name, label, whole] (name)}<label>
          {label}<NumberField required {whole} bind:value={options[name]} />
        </label>{/each}
    </div>
  </details>
</form>
<div class="row" role="radiogroup" aria-label="Tests shown">
  <label><input type="radio" bind:group={ofFiles} value={false} /> Swapfit's simulation</label>
  <label><input type="radio" bind:group={ofFiles} value={true} /> Your own scenarios</label>
</div>
{#if ofFiles}<ScenarioFileTests {run} job={fileJob} ontest={() => testFile()} />{:else}
  <JobStatus {job} />
  <Loaded query={found}>
    {#snippet children({ entries, shown })}
      <!-- An earlier verdict would pass for that of the validation which is running, or which stopped. -->
      {#if shown && job.error}
        <div><button type="button" onclick={() => job.forgetError()}>Show earlier validations</button></div>
      {:else if shown && !job.running}
        {@const validation = shown.body}
        <AfterApproval {shown} />
        <div class="row">
          <Verdict {validation} />
          {#if validation.pathsNeeded && validation.pathsNeeded <= MOST_PATHS}
            <button
              type="button"
              disabled={job.running}
              onclick={() => (
                Object.assign(options, validation.options, { paths: validation.pathsNeeded }),
                validate()
              )}
            >
              Run again with {validation.pathsNeeded.toLocaleString('en-GB')} paths
            </button>
          {/if}
          <EarlierChoice
            label="Validation shown"
            entries={entries.map((entry) => ({ ...entry, summary: todaysSummary(entry.summary) }))}
            shown={shown.id}
            onchoose={(id) => (chosen = id)}
          />
        </div>
        <Warnings warnings={validation.warnings} />
        <ValidationResult {validation} history={run.settings.historyCorrelations} />
      {:else if !job.running}
        <div class="card empty">
          <h2>This {stress ? 'stress' : 'run'} has not been validated</h2>
          <p class="quiet">
            A validation simulates the full model, and tests that its scenarios reprice the curve and the swaptions. It
            takes a few seconds.
          </p>
        </div>
      {/if}
    {/snippet}
  </Loaded>
{/if}

<style>
  details > div {
    margin-top: 8px;
  }
</style>
