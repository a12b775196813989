<script lang="ts">
  import { guessText, type Guessed } from '../../src-engine/exhibits/dossier.ts';
  import { GUESSES_TITLE } from '../../src-engine/exhibits/market.ts';
  import { inAppWords } from '../state/hint-labels.ts';

  const { warnings, guesses = [] }: { warnings: readonly string[]; guesses?: readonly Guessed[] } = $props();
</script>

{#if warnings.length > 0}
  <ul class="warning" aria-label="Warnings">
    {#each warnings as warning, index (index)}<li>{inAppWords(warning)}</li>{/each}
  </ul>
{/if}
{#if guesses.length > 0}
  <div class="warning" role="group" aria-label="Guesses">
    <strong>{GUESSES_TITLE}</strong>
    <ul class="guesses">
      {#each guesses as guess, index (index)}<li>{inAppWords(guessText(guess))}</li>{/each}
    </ul>
  </div>
{/if}

<style>
  ul {
    margin: 0;
    padding-left: 24px;
  }
  .guesses {
    padding-left: 14px;
  }
</style>
