<script lang="ts">
  import type { Close } from '../../../src-main/records/close.ts';
  import ChangeAnalysis from '../../parts/ChangeAnalysis.svelte';

  const { close }: { close: Close } = $props();
  const explained = $derived(close.economies.flatMap(({ currency, change }) => (change ? [{ currency, change }] : [])));
  let chosen = $state(0);
</script>

{#if explained.length > 0}
  <div class="row">
    <h2>Analysis of change from {close.previous?.name}</h2>
    <select aria-label="Currency of the analysis of change" bind:value={chosen}>
      {#each explained as { currency }, index (index)}<option value={index}>{currency}</option>{/each}
    </select>
  </div>
  {#key chosen}<ChangeAnalysis change={explained[chosen].change} />{/key}
{/if}

<style>
  div {
    margin-top: 6px;
  }
  h2 {
    font-size: 15px;
  }
</style>
