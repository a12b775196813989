<script lang="ts" module>
  import type { Outcome } from '../../src-engine/simulation/validation.ts';

  export const VERDICT_WORDS: Readonly<Record<Outcome, string>> = {
    passed: 'Passed',
    inconclusive: 'Inconclusive',
    failed: 'Failed',
  };
  export const VERDICT_LOOKS: Readonly<Record<Outcome, string>> = {
    passed: 'success',
    inconclusive: 'warning',
    failed: 'error',
  };
</script>

<script lang="ts">
  const { verdict }: { verdict: Outcome } = $props();
</script>

<span class="tag {VERDICT_LOOKS[verdict]}">{VERDICT_WORDS[verdict]}</span>
