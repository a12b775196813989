<script lang="ts">
  import { untrack } from 'svelte';
  import { DEFAULT_BOUNDS } from '../../../src-engine/calibration/problem/coordinates.ts';
  import type { Range } from '../../../src-engine/calibration/problem/problem.ts';
  import { GRADIENT_PARAMETERS, type GradientParameter } from '../../../src-engine/model/parameters.ts';
  import NumberField from '../../parts/NumberField.svelte';
  import SettingNumber from './SettingNumber.svelte';
  import type { SettingsForm } from './settings-form.ts';

  const { form }: { form: SettingsForm } = $props();
  type Entry = Record<'fixed' | 'lower' | 'upper', number | undefined>;
  const entryOf = (range: Range | undefined): Entry =>
    range && range[0] === range[1]
      ? { fixed: range[0], lower: undefined, upper: undefined }
      : { fixed: undefined, lower: range?.[0], upper: range?.[1] };
  const entries = $state(
    Object.fromEntries(
      GRADIENT_PARAMETERS.map((name) => [name, entryOf(untrack(() => form.settings.ranges[name]))]),
    ) as Record<GradientParameter, Entry>,
  );
  const names = $derived(GRADIENT_PARAMETERS.filter((name) => name !== 'shift' || form.settings.shift === 'free'));

  function set(name: GradientParameter, part: keyof Entry, value: number | undefined): void {
    entries[name][part] = value;
    const { fixed, lower, upper } = entries[name];
    const others = Object.entries(form.settings.ranges).filter(([other]) => other !== name);
    const range = [fixed ?? lower ?? DEFAULT_BOUNDS[name][0], fixed ?? upper ?? DEFAULT_BOUNDS[name][1]];
    form.set({
      ranges: Object.fromEntries((fixed ?? lower ?? upper) === undefined ? others : [...others, [name, range]]),
    });
  }
</script>

<div class="ranges">
  <span></span><span class="quiet number">Fixed at</span><span class="quiet number">Lower</span><span
    class="quiet number"
  >
    Upper
  </span>
  {#each names as name (name)}
    <span>{name}</span>
    <NumberField label="Fix {name} at" bind:value={() => entries[name].fixed, (value) => set(name, 'fixed', value)} />
    {#each ['lower', 'upper'] as const as part, end (part)}
      <NumberField
        label="{part} bound of {name}"
        placeholder={String(DEFAULT_BOUNDS[name][end])}
        disabled={entries[name].fixed !== undefined}
        bind:value={() => entries[name][part], (value) => set(name, part, value)}
      />
    {/each}
  {/each}
  <span>v0</span><SettingNumber {form} name="v0" label="Initial variance" />
</div>

<style>
  .ranges {
    display: grid;
    grid-template-columns: 1fr repeat(3, 84px);
    max-width: 380px;
    gap: 4px 6px;
    align-items: center;
  }
</style>
