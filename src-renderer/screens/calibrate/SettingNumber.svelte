<script lang="ts">
  import { DEFAULT_SETTINGS } from '../../../src-engine/calibration/problem/settings.ts';
  import NumberField from '../../parts/NumberField.svelte';
  import type { SettingsForm } from './settings-form.ts';

  const { form, name, label }: { form: SettingsForm; name: 'shift' | 'v0' | 'tikhonov' | 'seed'; label?: string } =
    $props();
  const value = $derived((form.stated ?? form.settings)[name]);
</script>

<NumberField
  {label}
  required={!form.stated}
  whole={name === 'seed'}
  disabled={value === 'free'}
  placeholder={form.stated && value !== 'free' ? String(DEFAULT_SETTINGS[name]) : undefined}
  bind:value={() => (value === 'free' ? undefined : value), (typed) => form.set({ [name]: typed })}
/>
