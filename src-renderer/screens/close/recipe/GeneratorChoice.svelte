<script lang="ts">
  import type { PathGenerator } from '../../../../src-engine/kernel/generators.ts';

  let { generator = $bindable(), usual = 'philox' }: { generator: PathGenerator | undefined; usual?: PathGenerator } =
    $props();
  const NAMES = { sobol: 'Sobol', philox: 'Pseudo-random' };
</script>

<label>
  Generator<select bind:value={() => generator ?? '', (chosen) => (generator = chosen || undefined)}>
    <option value="">default: {NAMES[usual]}</option>
    {#each Object.entries(NAMES) as [value, name] (value)}<option {value}>{name}</option>{/each}
  </select>
</label>
