<script lang="ts">
  import { cautionsOf, labelOf } from '../../../src-engine/exhibits/basis.ts';
  import Dialog from '../../parts/Dialog.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import type { Run } from '../../state/client.ts';

  const { run, onapprove, onclose }: { run: Run; onapprove: () => unknown; onclose: () => void } = $props();
</script>

<Dialog title="Approve run #{run.id}?" {onclose}>
  <p>Curve basis: <b>{labelOf(run.market)}</b></p>
  <Warnings warnings={cautionsOf(run.market)} />
  <div class="row">
    <span class="grow"></span>
    <button type="button" onclick={onclose}>Cancel</button>
    <button type="button" class="primary" onclick={() => (onapprove(), onclose())}>Approve anyway</button>
  </div>
</Dialog>
