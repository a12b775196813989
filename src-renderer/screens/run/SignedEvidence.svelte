<script lang="ts">
  import { labelOf } from '../../../src-engine/exhibits/basis.ts';
  import { testedFileLabel } from '../../../src-engine/exhibits/tested-file.ts';
  import type { CallOutput } from '../../../src-main/api/application.ts';
  import Verdict from '../../parts/Verdict.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import type { Run } from '../../state/client.ts';

  const {
    run,
    state,
    warnings = [],
  }: { run: Run; state: CallOutput<'getRunSignOff'>; warnings?: readonly string[] } = $props();
</script>

<p>
  {run.approved ? 'The approval has sealed' : 'An approval seals'} the inputs, results, evidence, name and note of run #{run.id}.
  Curve basis: <b>{labelOf(run.market)}</b>.
</p>
<Warnings warnings={[...warnings, ...state.notRecomputed]} />
{#each state.tests as validation, index (index)}
  {#if validation.source}<p>{testedFileLabel(validation.source)}:</p>{/if}
  <div class="row"><Verdict {validation} /></div>
{:else}<p class="warning">It {run.approved ? 'had' : 'has'} not been validated.</p>{/each}
{#if state.largeBatches > 0}<p class="quiet">
    The results of large tables of stresses are not sealed. To have them on record, give their SHA-256 in the run's
    note.
  </p>{/if}
{#if state.earlierFailures > 0}
  <p class="warning">
    {state.earlierFailures} earlier {state.earlierFailures === 1 ? 'validation' : 'validations'} failed. The report lists
    them all.
  </p>
{/if}
