<script lang="ts">
  import { marketWarnings } from '../../../src-engine/exhibits/basis.ts';
  import { factTable } from '../../../src-engine/exhibits/exhibit.ts';
  import { marketFacts, sourcesTable } from '../../../src-engine/exhibits/market.ts';
  import {
    conventionsOf,
    correlationGrid,
    loadingsTable,
    settingsFacts,
  } from '../../../src-engine/exhibits/settings.ts';
  import HeatPanel from '../../parts/HeatPanel.svelte';
  import Panel from '../../parts/Panel.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import type { Run } from '../../state/client.ts';

  const { run, onnote }: { run: Run; onnote: (note: string) => void } = $props();
</script>

<Warnings warnings={marketWarnings(run.market)} guesses={run.market.guesses} />
<div class="halves">
  <div class="stack">
    <Panel
      title="Note"
      note="{run.approved
        ? 'Sealed by the approval'
        : 'Saved when you leave the field'}. Made by Swapfit {run.version}."
    >
      <textarea
        aria-label="Note"
        rows="5"
        readonly={run.approved}
        maxlength="10000"
        placeholder="Why this run was made, and what a reviewer should know"
        value={run.note}
        onchange={({ currentTarget }) => onnote(currentTarget.value)}></textarea>
    </Panel>
    <TablePanel table={marketFacts(run.marketName, run.market)} />
  </div>
  <TablePanel table={settingsFacts(run.settings)} />
</div>
<TablePanel table={sourcesTable(run.market)} />
<div class="halves">
  <TablePanel table={loadingsTable(run.settings.loadings)} height="220px" />
  <HeatPanel tables={[correlationGrid(run.settings.loadings)]} />
</div>
<TablePanel table={factTable('Conventions', conventionsOf(run.result.parameters))} />

<style>
  textarea {
    width: 100%;
    resize: vertical;
  }
</style>
