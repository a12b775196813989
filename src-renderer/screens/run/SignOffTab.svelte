<script lang="ts">
  import { cautionsOf } from '../../../src-engine/exhibits/basis.ts';
  import type { CallOutput } from '../../../src-main/api/application.ts';
  import type { Signing } from '../../../src-main/records/sign-off.ts';
  import SignOff from '../../parts/SignOff.svelte';
  import Verdict from '../../parts/Verdict.svelte';
  import type { Run } from '../../state/client.ts';
  import SignedEvidence from './SignedEvidence.svelte';

  const {
    run,
    state,
    onsign,
  }: { run: Run; state: CallOutput<'getRunSignOff'>; onsign: (signing: Signing) => Promise<void> } = $props();
  const outdated = $derived(!run.approved && state.log.length > 0 && state.log.at(-1)?.seal !== state.seal);
</script>

<SignOff log={state.log} verdict={state.verdict} {onsign}>
  <SignedEvidence {run} {state} warnings={[...state.problems, ...cautionsOf(run.market)]} />
</SignOff>
<div class="card stack">
  <SignedEvidence
    {run}
    {state}
    warnings={outdated ? ['Its evidence, name or note has changed since the last entry.'] : []}
  />
  {#if state.later.length > 0}<h2>After approval, and not covered by it</h2>{/if}
  {#each state.later as validation, index (index)}<div class="row"><Verdict {validation} /></div>{/each}
</div>
