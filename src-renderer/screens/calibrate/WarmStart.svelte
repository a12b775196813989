<script lang="ts">
  import RunPicker from '../../parts/RunPicker.svelte';
  import { call } from '../../state/client.ts';
  import { plan } from './plan.svelte.ts';

  const { settings } = $derived(plan);

  async function startFrom(id: number): Promise<void> {
    const { name, result } = await call('getRun', { id });
    plan.set({ start: result.parameters });
    plan.startName = `#${id} ${name}`;
  }
</script>

<span class="label">Warm start</span>
<div class="row">
  {#if settings.start}
    <span class="grow">{plan.startName}</span><button
      type="button"
      class="plain"
      onclick={() => plan.set({ start: undefined })}
    >
      Clear
    </button>
  {:else}<RunPicker label="Start from a run" onpick={startFrom} />{/if}
</div>
