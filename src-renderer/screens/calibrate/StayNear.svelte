<script lang="ts">
  import { DEFAULT_ANCHOR_STRENGTH } from '../../../src-engine/calibration/problem/settings.ts';
  import NumberField from '../../parts/NumberField.svelte';
  import RunPicker from '../../parts/RunPicker.svelte';
  import { call } from '../../state/client.ts';
  import { plan } from './plan.svelte.ts';

  const { settings } = $derived(plan);

  async function stayNear(id: number): Promise<void> {
    const { name, result } = await call('getRun', { id });
    plan.set({
      anchor: { parameters: result.parameters, strength: DEFAULT_ANCHOR_STRENGTH, source: `#${id} ${name}` },
    });
  }
</script>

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
    At 0.02, moving a parameter by its own size costs as much as missing every price by 2%. The run shows the cost in
    bp.
  </p>
{:else}<div><RunPicker label="Choose a run" onpick={stayNear} /></div>{/if}
