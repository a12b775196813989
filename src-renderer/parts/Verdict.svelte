<script lang="ts">
  import { verdictSentence, verdictTone } from '../../src-engine/exhibits/validation.ts';
  import type { Validation } from '../../src-engine/simulation/validation.ts';

  const { validation }: { validation: Validation } = $props();
  const LOOKS = { good: 'success', doubtful: 'warning', bad: 'error' };
</script>

<p class={LOOKS[verdictTone(validation)]} role="status"><b>{verdictSentence(validation)}</b></p>

<style>
  p {
    flex: 1 1 420px;
  }
</style>
