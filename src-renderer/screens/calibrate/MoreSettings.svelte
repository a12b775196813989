<script lang="ts">
  import type { Snippet } from 'svelte';
  import { METHOD_NAMES } from '../../../src-engine/calibration/problem/settings.ts';
  import { METHOD_DESCRIPTIONS } from '../../../src-engine/calibration/problem/wording.ts';
  import RangeFields from './RangeFields.svelte';
  import ScaleSettings from './ScaleSettings.svelte';
  import SettingNumber from './SettingNumber.svelte';
  import type { SettingsForm } from './settings-form.ts';

  const { form, children }: { form: SettingsForm; children?: Snippet } = $props();
  const { settings } = $derived(form);
  const bounded = $derived(Object.keys(settings.ranges).join(', '));
</script>

<div>
  {#key form.resets}<ScaleSettings {form} />{/key}
  <details>
    <summary>Fixed values and bounds <span class="quiet">{bounded}</span></summary>
    {#key form.resets}<RangeFields {form} />{/key}
  </details>
  <details>
    <summary>
      Stability <span class="quiet">
        {[settings.anchor && 'stays near a run', settings.tikhonov > 0 && 'Tikhonov'].filter(Boolean).join(', ')}
      </span>
    </summary>
    <div class="fields">
      {@render children?.()}
      <label>
        <span>Tikhonov term</span><SettingNumber {form} name="tikhonov" />
      </label>
    </div>
  </details>
  <details>
    <summary>
      Method <span class="quiet">
        {[
          settings.method !== 'default' && settings.method,
          settings.errorMeasure === 'vol-bp' && 'errors in bp',
          settings.pricer === 'paper' && "paper's pricer",
        ]
          .filter(Boolean)
          .join(', ')}
      </span>
    </summary>
    <div class="fields">
      <label>
        <span>Errors in</span>
        <select bind:value={() => settings.errorMeasure, (errorMeasure) => form.set({ errorMeasure })}>
          <option value="relative-price">Relative price</option><option value="vol-bp">bp of normal vol</option>
        </select>
      </label>
      <label>
        <span>Optimiser</span>
        <select bind:value={() => settings.method, (method) => form.set({ method })}>
          {#each METHOD_NAMES as name (name)}<option value={name}>{name}: {METHOD_DESCRIPTIONS[name]}</option>{/each}
        </select>
      </label>
      <label>
        <span>Pricer</span>
        <select bind:value={() => settings.pricer, (pricer) => form.set({ pricer })}>
          <option value="tuned">Tuned</option><option value="paper">The paper's (slow)</option>
        </select>
      </label>
      <label>
        <span>Seed</span><SettingNumber {form} name="seed" />
      </label>
    </div>
  </details>
</div>

<style>
  summary span {
    font-weight: 400;
    margin-left: 6px;
  }
</style>
