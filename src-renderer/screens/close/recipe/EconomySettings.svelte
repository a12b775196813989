<script lang="ts">
  import { withDefaults, type Settings } from '../../../../src-engine/calibration/problem/settings.ts';
  import type { Economy } from '../../../../src-main/records/recipe.ts';
  import Panel from '../../../parts/Panel.svelte';
  import RunPicker from '../../../parts/RunPicker.svelte';
  import { call } from '../../../state/client.ts';
  import LoadingsChoice from '../../calibrate/LoadingsChoice.svelte';
  import MainSettings from '../../calibrate/MainSettings.svelte';
  import MoreSettings from '../../calibrate/MoreSettings.svelte';
  import type { SettingsForm } from '../../calibrate/settings-form.ts';
  import WeightRows from './WeightRows.svelte';
  import { amended, changed, withoutDefaults } from './changes.ts';
  import Fold from './Fold.svelte';
  import { settingsFromRun } from './from-run.ts';

  let { economy = $bindable() }: { economy: Economy } = $props();
  let resets = $state(0);
  const form: SettingsForm = $derived({
    settings: withDefaults(economy.settings ?? {}),
    stated: economy.settings ?? {},
    resets,
    set,
  });

  /** A typed number stays even where it is the default, or 0.1 would vanish on the way to 0.15. */
  function set(changes: Partial<Settings>): void {
    const numbers =
      economy.settings?.shift === 'free' && 'shift' in changes
        ? []
        : Object.entries(changes).filter(([, value]) => typeof value === 'number');
    const settings = changed(economy.settings, { ...withoutDefaults(changes), ...Object.fromEntries(numbers) });
    economy = amended(economy, { settings });
  }

  function replace(settings: Economy['settings']): void {
    economy = amended(economy, { settings });
    resets++;
  }
</script>

<Panel title="Settings">
  {#snippet tools()}
    <RunPicker label="Take from a run" onpick={async (id) => replace(settingsFromRun(await call('getRun', { id })))} />
    <button type="button" class="plain" onclick={() => replace(undefined)}>Reset to defaults</button>
  {/snippet}
  {#key resets}
    <div class="stack">
      <MainSettings {form}>
        <span class="label">Last quarter</span>
        <div>
          <label>
            <input
              type="checkbox"
              bind:checked={
                () => economy.nearPrevious ?? true,
                (on) => (economy = amended(economy, { nearPrevious: on ? undefined : false }))
              }
            />Stay near its parameters
          </label>
        </div>
      </MainSettings>
      <div>
        <MoreSettings {form} />
        <WeightRows {form} />
        <Fold title="Loadings" holds={economy.settings?.loadings && 'my own'}><LoadingsChoice {form} /></Fold>
      </div>
    </div>
  {/key}
</Panel>
