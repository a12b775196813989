<script lang="ts">
  import { untrack } from 'svelte';
  import { MOST_COMPARED, runLetter } from '../../../src-engine/exhibits/comparison.ts';
  import { withScaleColumns } from '../../../src-engine/exhibits/scale-tables.ts';
  import {
    failureTables,
    stressFitTable,
    stressMoveTables,
    stressParameterTable,
  } from '../../../src-engine/exhibits/stresses.ts';
  import type { Analyses } from '../../../src-main/records/analyses.ts';
  import type { SourcedMarket } from '../../../src-engine/exhibits/dossier.ts';
  import Comparison from '../../parts/Comparison.svelte';
  import Loaded from '../../parts/Loaded.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { call } from '../../state/client.ts';
  import { exporting } from '../../state/notices.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import ExportDialog from './ExportDialog.svelte';
  import SideBySide from './SideBySide.svelte';

  const { id, batch, market }: { id: number; market: SourcedMarket; batch: Analyses['stresses'] } = $props();
  let ticked = $state(untrack(() => (batch.regime === 'both' ? [] : [...batch.runs.keys()].slice(0, MOST_COMPARED))));
  let exportOpen = $state(false);
  const compared = new Query(() => call('getStressedRuns', { id, indices: ticked }));

  function tick(index: number, on: boolean): void {
    ticked = on ? [...ticked, index].sort((left, right) => left - right) : ticked.filter((other) => other !== index);
  }
</script>

<Warnings warnings={batch.warnings} guesses={batch.guesses} />
{#each failureTables(batch) as table (table.title)}<TablePanel {table} height="200px" />{/each}
{#snippet exports()}
  <button type="button" onclick={() => exporting(() => call('exportStresses', { id }))}>Export workbook</button>
  <button type="button" onclick={() => (exportOpen = true)}>Export one file for each</button>
{/snippet}
{#if batch.regime === 'both'}<SideBySide {batch} {exports} />{:else}
  {#each stressMoveTables(batch) as table (table.title)}<TablePanel {table} sortable height="420px" />{/each}
  <TablePanel table={stressFitTable(batch)} sortable height="300px" extra={exports}>
    {#snippet lead(index)}
      <label>
        <input
          type="checkbox"
          aria-label="Compare {batch.runs[index].name}"
          disabled={ticked.length >= MOST_COMPARED && !ticked.includes(index)}
          bind:checked={() => ticked.includes(index), (on) => tick(index, on)}
        />
        <b>{ticked.includes(index) ? runLetter(ticked.indexOf(index)) : ''}</b>
      </label>
    {/snippet}
  </TablePanel>
  <details>
    <summary>The parameters as numbers, to read or copy</summary>
    <TablePanel
      table={stressParameterTable(batch)}
      sortable
      height="300px"
      completed={(shown) => withScaleColumns(shown, batch.runs)}
    />
  </details>
  <Loaded query={compared}>
    {#snippet children(runs)}
      {#if runs.length > 1}
        <h2>Compared: {runs.map(({ name }, index) => `${runLetter(index)} is ${name}`).join('; ')}</h2>
        <Comparison {runs} oneDate />
      {:else}<p class="card quiet">Tick two to six rows to compare them.</p>{/if}
    {/snippet}
  </Loaded>
{/if}
{#if exportOpen}<ExportDialog
    scaled={batch.runs.some(({ parameters }) => parameters.scales)}
    title="One file for each stress, in a zip"
    name="exportStressFiles"
    {market}
    {id}
    onclose={() => (exportOpen = false)}
  />{/if}
