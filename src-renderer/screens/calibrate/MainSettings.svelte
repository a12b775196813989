<script lang="ts">
  import type { Snippet } from 'svelte';
  import { DEFAULT_SHIFT } from '../../../src-engine/model/parameters.ts';
  import SettingNumber from './SettingNumber.svelte';
  import type { SettingsForm } from './settings-form.ts';

  const { form, children }: { form: SettingsForm; children?: Snippet } = $props();
  const { settings } = $derived(form);
</script>

<div class="fields">
  <label>
    <span>Quotes</span>
    <select bind:value={() => settings.quotes, (quotes) => form.set({ quotes })}>
      <option value="standard">Standard set</option><option value="all">All whole-year quotes</option>
    </select>
  </label>
  <span class="label">Shift, a decimal</span>
  <div class="row">
    <SettingNumber {form} name="shift" label="Shift" />
    <label>
      <input
        type="checkbox"
        bind:checked={() => settings.shift === 'free', (free) => form.set({ shift: free ? 'free' : DEFAULT_SHIFT })}
      />Fit the shift too
    </label>
  </div>
  <span class="label">Feller</span>
  <label class="own">
    <input type="checkbox" bind:checked={() => settings.feller, (feller) => form.set({ feller })} />Impose 2κθ ≥ ε²
  </label>
  {@render children?.()}
</div>

<style>
  .fields > label.own {
    display: flex;
    min-height: 27px;
  }
</style>
