<script lang="ts">
  import { call } from '../state/client.ts';
  import { Query } from '../state/query.svelte.ts';

  /** `stress` is a name in the run's newest batch, or undefined for the run itself. */
  let { run, stress = $bindable() }: { run: number; stress?: string } = $props();
  const names = new Query(() => call('getStressNames', { run }));
</script>

{#if names.value?.length}
  <label>
    Stress<select value={stress ?? ''} onchange={({ currentTarget }) => (stress = currentTarget.value || undefined)}>
      <option value="">None (the base)</option>
      {#each names.value as name (name)}<option value={name}>{name}</option>{/each}
    </select>
  </label>
{/if}

<style>
  select {
    max-width: 200px;
  }
</style>
