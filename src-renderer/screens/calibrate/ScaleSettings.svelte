<script lang="ts">
  import { untrack } from 'svelte';
  import { DEFAULT_SCALE_SMOOTHNESS } from '../../../src-engine/calibration/problem/settings.ts';
  import { ESG_NEEDS_SCALES } from '../../../src-engine/exhibits/scale-gain.ts';
  import FileButton from '../../parts/FileButton.svelte';
  import NumberField from '../../parts/NumberField.svelte';
  import { call, stage } from '../../state/client.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import type { SettingsForm } from './settings-form.ts';

  const { form }: { form: SettingsForm } = $props();
  type Kind = 'off' | 'fit' | 'given';
  const { scales, scaleSmoothness, robustBp, start, anchor } = $derived(form.settings);
  const given = $derived(typeof scales === 'object' ? scales : undefined);
  let awaitsFile = $state(false);
  const kind: Kind = $derived(given || awaitsFile ? 'given' : scales ? 'fit' : 'off');
  let open = $state(untrack(() => !!(scales || robustBp)));
  let fileName = $state('');
  let error = $state('');
  let select: HTMLSelectElement;

  // Otherwise the form would calibrate without the scales that it seems to have.
  $effect(() => select.setCustomValidity(kind === 'given' && !given ? 'Choose the file that holds the scales.' : ''));

  function choose(chosen: Kind): void {
    [awaitsFile, fileName, error] = [chosen === 'given', '', ''];
    form.set({ scales: chosen === 'fit' ? 'fit' : undefined, scaleSmoothness: undefined });
  }

  async function read([file]: File[]): Promise<void> {
    try {
      form.set({ scales: await call('readScales', { file: await stage(file) }) });
      [fileName, error] = [file.name, ''];
    } catch (caught) {
      error = `${messageOf(caught)}${given ? '\nThe scales are unchanged.' : ''}`;
    }
  }
</script>

{#if kind === 'off' && (start?.scales || anchor?.parameters.scales)}
  <p class="warning">
    The run to {start?.scales ? 'start from' : 'stay near'} has scales, and this fit will have none. Turn them on below, if
    your ESG takes them.
  </p>
{/if}
<details bind:open>
  <summary>
    Scales and robust errors <span class="quiet">
      {[scales && (given ? 'given' : 'fitted'), robustBp && `${robustBp} bp`].filter(Boolean).join(', ')}
    </span>
  </summary>
  <div class="fields">
    <label>
      <span>Scale factors</span>
      <select bind:this={select} bind:value={() => kind, choose} oninvalid={() => (open = true)}>
        <option value="off">Off</option>
        <option value="fit">Fit by year and by forward</option>
        <option value="given">From a file, held fixed</option>
      </select>
    </label>
    {#if kind === 'fit'}
      <label>
        <span>Smoothness</span><NumberField
          placeholder={String(DEFAULT_SCALE_SMOOTHNESS)}
          bind:value={() => scaleSmoothness, (typed) => form.set({ scaleSmoothness: typed })}
        />
      </label>
    {:else if kind === 'given'}
      <span class="label">File of scales</span>
      <div><FileButton label="Choose a file" onfiles={read} /></div>
      {#if given}<p class="source">
          {fileName || 'Given earlier'}: {given.byYear.length} by year and {given.byForward.length} by forward.
        </p>{/if}
      {#if error}<p class="error" role="alert">{error}</p>{/if}
    {/if}
    <p class="quiet">
      {kind === 'fit'
        ? 'A higher smoothness keeps the scales flatter and nearer 1.'
        : kind === 'off'
          ? 'Scales let the model follow the market more closely.'
          : ''}
      {ESG_NEEDS_SCALES}
    </p>
    <label>
      <span>Robust errors (bp)</span><NumberField
        placeholder="off"
        bind:value={() => robustBp, (typed) => form.set({ robustBp: typed })}
      />
    </label>
    <p class="quiet">A larger error counts by its size, not its square, so a wild quote bends the fit less. Try 2.</p>
  </div>
</details>

<style>
  summary span {
    font-weight: 400;
    margin-left: 6px;
  }
  .source {
    overflow-wrap: anywhere;
  }
</style>
