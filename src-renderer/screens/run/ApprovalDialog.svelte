<script lang="ts">
  import { cautionsOf, labelOf } from '../../../src-engine/exhibits/basis.ts';
  import type { Validation } from '../../../src-engine/simulation/validation.ts';
  import Dialog from '../../parts/Dialog.svelte';
  import Verdict from '../../parts/Verdict.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import type { Run } from '../../state/client.ts';

  const {
    run,
    validation,
    onapprove,
    onclose,
  }: { run: Run; validation?: Validation; onapprove: () => unknown; onclose: () => void } = $props();
</script>

<Dialog title="Approve run #{run.id}?" {onclose}>
  <p>Curve basis: <b>{labelOf(run.market)}</b></p>
  <Warnings warnings={cautionsOf(run.market)} />
  {#if validation}<p>Its newest validation:</p>
    <div class="row"><Verdict {validation} /></div>{/if}
  <div class="row">
    <span class="grow"></span>
    <button type="button" onclick={onclose}>Cancel</button>
    <button type="button" class="primary" onclick={() => (onapprove(), onclose())}>Approve anyway</button>
  </div>
</Dialog>
