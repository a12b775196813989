<script lang="ts">
  import type { Hints } from '../../../../src-main/records/hints.ts';
  import type { Economy, Recipe } from '../../../../src-main/records/recipe.ts';
  import Panel from '../../../parts/Panel.svelte';
  import HintFields from '../../markets/HintFields.svelte';
  import { amended, changed, limitsOf, unlessEmpty } from './changes.ts';
  import EconomySettings from './EconomySettings.svelte';
  import ExportFields from './ExportFields.svelte';
  import FilePlace from './FilePlace.svelte';
  import Fold from './Fold.svelte';
  import ScenarioSetFields from './ScenarioSetFields.svelte';
  import StressFields from './StressFields.svelte';
  import ToleranceFields from './ToleranceFields.svelte';
  import ValidationFields from './ValidationFields.svelte';

  interface Props {
    economy: Economy;
    house: Pick<Recipe, 'tolerances' | 'validation'>;
    files: readonly string[];
  }
  let { economy = $bindable(), house, files }: Props = $props();
  const { vols, scenarioSets = [] } = $derived(economy);
  const whose = (own: object | undefined): string => (own ? "this currency's own" : 'as for all currencies');

  function set(changes: Partial<Economy>): void {
    economy = amended(economy, changes);
  }
</script>

<div class="halves">
  <div class="stack">
    <Panel title="Currency and files">
      <div class="fields">
        <label>
          <span>Currency</span><input
            class="code"
            required
            pattern="[A-Za-z]{'{3}'}"
            maxlength="3"
            placeholder="such as EUR"
            bind:value={() => economy.currency, (code) => set({ currency: code.toUpperCase() })}
          />
        </label>
        {#each vols as path, index (index)}
          <span class="label">{index === 0 ? 'Vols' : ''}</span>
          <div class="row">
            <FilePlace
              label="Vols file {index + 1}"
              {files}
              bind:path={() => path, (chosen) => set({ vols: vols.with(index, chosen) })}
            />
            {#if index === 0}<button type="button" class="plain" onclick={() => set({ vols: [...vols, ''] })}>
                Add another
              </button>
            {:else}<button
                type="button"
                class="plain"
                aria-label="Remove vols file {index + 1}"
                onclick={() => set({ vols: vols.toSpliced(index, 1) })}
              >
                Remove
              </button>{/if}
          </div>
        {/each}
        <span class="label">Curve</span>
        <div class="row">
          <FilePlace label="Curve file" {files} bind:path={() => economy.curve, (curve) => set({ curve })} />
        </div>
      </div>
    </Panel>
    <HintFields
      standing
      bind:hints={() => (economy.mapping ?? {}) as Hints, (hints) => set({ mapping: changed(hints) })}
    />
  </div>
  <EconomySettings bind:economy />
</div>
<Panel title="Stresses, tests and outputs">
  <StressFields {files} bind:stresses={() => economy.stresses, (stresses) => set({ stresses })} />
  <ExportFields {files} bind:exports={() => economy.exports, (exports) => set({ exports })} />
  <Fold title="Scenario sets" holds={scenarioSets.map(({ years }) => `${years} years`).join(', ') || 'none'}>
    {#each scenarioSets as choice, index (index)}
      <ScenarioSetFields
        bind:choice={() => choice, (edited) => set({ scenarioSets: scenarioSets.with(index, edited) })}
        onremove={() => set({ scenarioSets: unlessEmpty(scenarioSets.toSpliced(index, 1)) })}
      />
    {/each}
    <div>
      <button type="button" onclick={() => set({ scenarioSets: [...scenarioSets, { years: 50 }] })}>
        Add a scenario set
      </button>
    </div>
  </Fold>
  <Fold title="Tolerances" holds={whose(economy.tolerances)}>
    <ToleranceFields
      house={{ ...limitsOf(house), ...limitsOf({ validation: economy.validation }) }}
      bind:tolerances={() => economy.tolerances, (tolerances) => set({ tolerances })}
    />
  </Fold>
  <Fold title="Validation" holds={whose(economy.validation)}>
    <ValidationFields
      house={house.validation}
      scaled={!!economy.settings?.scales}
      bind:options={() => economy.validation, (validation) => set({ validation })}
    />
  </Fold>
</Panel>

<style>
  .code {
    width: 100px;
  }
</style>
