<script lang="ts">
  import { untrack } from 'svelte';
  import { spreadOf } from '../../../src-engine/calibration/batches/spread.ts';
  import { MOST_COMPARED, runLetter } from '../../../src-engine/exhibits/comparison.ts';
  import { withScaleColumns } from '../../../src-engine/exhibits/scale-tables.ts';
  import {
    failureTables,
    stressFitTable,
    stressMoveTables,
    stressParameterTable,
  } from '../../../src-engine/exhibits/stresses.ts';
  import type { Analyses } from '../../../src-main/records/analyses.ts';
  import Comparison from '../../parts/Comparison.svelte';
  import Loaded from '../../parts/Loaded.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { call, type Run } from '../../state/client.ts';
  import { exporting } from '../../state/notices.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import ExportDialog from './ExportDialog.svelte';
  import SideBySide from './SideBySide.svelte';
  import Spread from './Spread.svelte';

  const { id, batch, run }: { id: number; run: Run; batch: Analyses['stresses'] } = $props();
  /** More are better seen as a spread than read one by one. */
  const MOST_LISTED = 50;
  const isLong = $derived(batch.runs.length - 1 > MOST_LISTED);
  const isLocal = $derived(batch.search === 'local');
  let oneByOne = $state(false);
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
{#if isLong}
  <div class="row">
    <div class="row grow" role="radiogroup" aria-label="View of the batch">
      <label><input type="radio" bind:group={oneByOne} value={false} /> The spread</label>
      <label><input type="radio" bind:group={oneByOne} value={true} /> Each stress</label>
    </div>
    {@render exports()}
  </div>
{/if}
{#if batch.regime === 'both'}<SideBySide {batch} {exports} />
{:else if isLong && !oneByOne}<Spread
    {run}
    spread={spreadOf(batch, [...batch.runs.slice(1), ...batch.failed])}
    {isLocal}
    numbered={false}
  />
{:else}
  {#each stressMoveTables(batch) as table (table.title)}<TablePanel {table} sortable height="420px" />{/each}
  <TablePanel table={stressFitTable(batch)} sortable height="300px" extra={isLong ? undefined : exports}>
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
    market={run.market}
    {id}
    onclose={() => (exportOpen = false)}
  />{/if}
