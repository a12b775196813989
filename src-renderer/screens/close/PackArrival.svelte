<script lang="ts">
  import type { Arrival } from '../../../src-main/api/close-calls.ts';

  const { arrival, ondismiss }: { arrival: Arrival; ondismiss: () => void } = $props();
  const { name, outcome, problems, joined } = $derived(arrival);
  const gain = $derived(
    joined ? `${joined} ${joined === 1 ? 'sign-off' : 'sign-offs'} joined the log.` : 'It adds no sign-off.',
  );
  const sentence = $derived(
    {
      damaged: 'is not intact, and was not taken in.',
      differs: 'is intact, but recomputing it gives other figures. It was not taken in.',
      new: 'is intact. Its fits, stresses and validations were recomputed here, and agree.',
      known: `is intact, and is the pack of this close. ${problems.length > 0 ? '' : gain}`,
    }[outcome],
  );
  const look = $derived(problems.length === 0 ? 'success' : outcome === 'known' ? 'warning' : 'error');
</script>

<div class="row {look}" role={problems.length > 0 ? 'alert' : 'status'}>
  <div class="grow">
    <b>{name} {sentence}</b>
    {#if problems.length > 0}
      <ul>
        {#each problems as problem, index (index)}<li>{problem}</li>{/each}
      </ul>
    {/if}
  </div>
  <button type="button" class="plain" onclick={ondismiss}>Dismiss</button>
</div>

<style>
  .row {
    white-space: normal;
    align-items: baseline;
  }
  ul {
    margin: 0;
    padding-left: 18px;
  }
</style>
