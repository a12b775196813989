<script lang="ts">
  import { DEFAULT_ANCHOR_STRENGTH, METHOD_NAMES } from '../../../src-engine/calibration/problem/settings.ts';
  import { METHOD_DESCRIPTIONS } from '../../../src-engine/calibration/problem/wording.ts';
  import NumberField from '../../parts/NumberField.svelte';
  import RunPicker from '../../parts/RunPicker.svelte';
  import { call } from '../../state/client.ts';
  import { plan } from './plan.svelte.ts';
  import RangeFields from './RangeFields.svelte';
  import ScaleSettings from './ScaleSettings.svelte';

  const { settings } = $derived(plan);
  const bounded = $derived(Object.keys(settings.ranges).join(', '));

  async function stayNear(id: number): Promise<void> {
    const { name, result } = await call('getRun', { id });
    plan.set({
      anchor: { parameters: result.parameters, strength: DEFAULT_ANCHOR_STRENGTH, source: `#${id} ${name}` },
    });
  }
</script>

<div>
  {#key plan.resets}<ScaleSettings />{/key}
  <details>
    <summary>Fixed values and bounds <span class="quiet">{bounded}</span></summary>
    {#key plan.resets}<RangeFields />{/key}
  </details>
  <details>
    <summary>
      Stability <span class="quiet">
        {[settings.anchor && 'stays near a run', settings.tikhonov > 0 && 'Tikhonov'].filter(Boolean).join(', ')}
      </span>
    </summary>
    <div class="fields">
      <span class="label">Stay near</span>
      {#if settings.anchor}
        {@const anchor = settings.anchor}
        <div class="row">
          <span class="grow">{anchor.source}</span><button
            type="button"
            class="plain"
            onclick={() => plan.set({ anchor: undefined })}
          >
            Clear
          </button>
        </div>
        <label>
          <span>Strength</span><NumberField
            required
            bind:value={() => anchor.strength, (strength = 0) => plan.set({ anchor: { ...anchor, strength } })}
          />
        </label>
        <p class="quiet">
          At 0.02, moving a parameter by its own size costs as much as missing every price by 2%. The run shows the cost
          in bp.
        </p>
      {:else}<div><RunPicker label="Choose a run" onpick={stayNear} /></div>{/if}
      <label>
        <span>Tikhonov term</span><NumberField
          required
          bind:value={() => settings.tikhonov, (tikhonov) => plan.set({ tikhonov })}
        />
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
        <select bind:value={() => settings.errorMeasure, (errorMeasure) => plan.set({ errorMeasure })}>
          <option value="relative-price">Relative price</option><option value="vol-bp">bp of normal vol</option>
        </select>
      </label>
      <label>
        <span>Optimiser</span>
        <select bind:value={() => settings.method, (method) => plan.set({ method })}>
          {#each METHOD_NAMES as name (name)}<option value={name}>{name}: {METHOD_DESCRIPTIONS[name]}</option>{/each}
        </select>
      </label>
      <label>
        <span>Pricer</span>
        <select bind:value={() => settings.pricer, (pricer) => plan.set({ pricer })}>
          <option value="tuned">Tuned</option><option value="paper">The paper's (slow)</option>
        </select>
      </label>
      <label>
        <span>Seed</span><NumberField required whole bind:value={() => settings.seed, (seed) => plan.set({ seed })} />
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
