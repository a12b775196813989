<script lang="ts">
  import { inAppWords } from '../state/hint-labels.ts';

  const { prompt, answers }: { prompt: string; answers: readonly { label: string; choose: () => unknown }[] } =
    $props();
</script>

<div class="warning stack" role="group" aria-label="Question">
  <p>{inAppWords(prompt)}</p>
  <div class="row answers">
    {#each answers as { label, choose }, place (place)}<button type="button" onclick={choose}>{label}</button>{/each}
  </div>
</div>

<style>
  .answers {
    color: var(--text);
    max-height: 140px;
    overflow: auto;
  }
  button {
    white-space: normal;
  }
</style>
