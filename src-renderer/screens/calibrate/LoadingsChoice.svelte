<script lang="ts">
  import { DEFAULT_SETTINGS } from '../../../src-engine/calibration/problem/settings.ts';
  import { correlationGrid, loadingsChart } from '../../../src-engine/exhibits/settings.ts';
  import { factorCount, MOST_FACTORS } from '../../../src-engine/model/loadings.ts';
  import { DEFAULT_SHIFT } from '../../../src-engine/model/parameters.ts';
  import type { CallInput, CallOutput } from '../../../src-main/api/application.ts';
  import ChartPanel from '../../parts/ChartPanel.svelte';
  import FileButton from '../../parts/FileButton.svelte';
  import HeatPanel from '../../parts/HeatPanel.svelte';
  import Panel from '../../parts/Panel.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { call, stage } from '../../state/client.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import type { SettingsForm } from './settings-form.ts';

  const { form }: { form: SettingsForm } = $props();
  const { loadings, loadingsSource, shift } = $derived(form.settings);
  let history = $state<number>();
  let factors = $state(2);
  const hints: NonNullable<CallInput<'loadingsByPca'>['hints']> = $state({});
  let remarks = $state.raw<Pick<CallOutput<'readLoadings'>, 'guesses' | 'warnings'>>({ warnings: [] });
  let error = $state('');

  async function take(read: Promise<CallOutput<'readLoadings'>> | CallOutput<'readLoadings'>): Promise<void> {
    try {
      const found = await read;
      form.set({
        loadings: found.loadings,
        loadingsSource: found.loadingsSource,
        historyCorrelations: found.historyCorrelations,
      });
      [remarks, error] = [found, ''];
    } catch (caught) {
      error = `${messageOf(caught)}\nThe loadings below are unchanged.`;
    }
  }

  async function analyse(): Promise<void> {
    if (history)
      await take(
        call('loadingsByPca', { file: history, factors, shift: shift === 'free' ? DEFAULT_SHIFT : shift, hints }),
      );
  }
</script>

<Panel title="Loadings">
  {#snippet tools()}
    <FileButton
      label="From a sheet"
      onfiles={async ([file]) => ((history = undefined), take(call('readLoadings', { file: await stage(file) })))}
    />
    <FileButton
      label="By PCA of a history of curves"
      onfiles={async ([file]) => ((history = await stage(file)), analyse())}
    />
    <button
      type="button"
      disabled={loadingsSource === 'default'}
      onclick={() => ((history = undefined), take({ ...DEFAULT_SETTINGS, warnings: [] }))}
    >
      Use the default
    </button>
  {/snippet}
  <div class="stack">
    {#if history}
      <div class="row">
        <label>
          Factors <select bind:value={factors} onchange={analyse}>
            {#each { length: MOST_FACTORS }, index (index)}<option value={index + 1}>{index + 1}</option>{/each}
          </select>
        </label>
        <label>
          Curve unit <select bind:value={hints.curveUnit} onchange={analyse}>
            <option value={undefined}>automatic</option><option>percent</option><option>decimal</option><option>
              bp
            </option>
          </select>
        </label>
        <label>
          Date order <select bind:value={hints.dateOrder} onchange={analyse}>
            <option value={undefined}>automatic</option><option>dmy</option><option>mdy</option>
          </select>
        </label>
      </div>
    {/if}
    {#if error}<p class="error" role="alert">{error}</p>{/if}
    <Warnings warnings={remarks.warnings} guesses={remarks.guesses} />
    <p class="quiet source">
      {factorCount(loadings)}
      {factorCount(loadings) === 1 ? 'factor' : 'factors'}: {loadingsSource === 'default'
        ? "the default, a smooth fit to the principal components of the ECB's euro-area curves of 2004–2024, which explain 88% of variance"
        : loadingsSource}.
    </p>
  </div>
</Panel>
{#if loadingsSource !== 'default'}
  <HeatPanel tables={[correlationGrid(loadings)]} />
  <ChartPanel chart={loadingsChart(loadings)} />
{/if}

<style>
  .source {
    overflow-wrap: anywhere;
  }
</style>
