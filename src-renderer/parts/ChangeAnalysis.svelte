<script lang="ts">
  import type { Change } from '../../src-engine/calibration/batches/change.ts';
  import {
    changeWaterfalls,
    followingTables,
    rateMoveGrid,
    stepLevelTable,
    stepMoveTable,
    stepTable,
    volMoveGrids,
  } from '../../src-engine/exhibits/change.ts';
  import { waterfallChart } from '../drawing/waterfall-chart.ts';
  import CanvasPanel from './CanvasPanel.svelte';
  import HeatPanel from './HeatPanel.svelte';
  import TablePanel from './TablePanel.svelte';
  import Warnings from './Warnings.svelte';

  const { change }: { change: Change } = $props();
  let chosen: string | undefined = $state();
  let levels = $state(false);
  const { all, headline } = $derived(changeWaterfalls(change));
  const shown = $derived(all.find(({ title }) => title === chosen) ?? all[headline]);
  const grids = $derived(volMoveGrids(change));
</script>

<Warnings warnings={change.warnings} />
<div class="halves pictures">
  <div class="stack">
    <CanvasPanel
      title="{shown.title}, step by step"
      note={shown.note}
      configure={() => waterfallChart(() => shown)}
      height={280}
    >
      {#snippet extra()}
        <select aria-label="Figure shown" bind:value={() => shown.title, (title) => (chosen = title)}>
          {#each all as { title } (title)}<option>{title}</option>{/each}
        </select>
      {/snippet}
    </CanvasPanel>
    <TablePanel table={{ ...stepTable(change), facts: true }} />
  </div>
  <div class="stack">
    {#if grids.length > 0}<HeatPanel tables={grids} />
    {:else}<p class="card quiet">The two markets have no quote in common.</p>{/if}
    <HeatPanel tables={[rateMoveGrid(change)]} />
  </div>
</div>
<div class="aside">
  <TablePanel table={levels ? stepLevelTable(change) : stepMoveTable(change)}>
    {#snippet extra()}<label><input type="checkbox" bind:checked={levels} /> Values after each step</label>{/snippet}
  </TablePanel>
  {#each followingTables(change) as table (table.title)}<TablePanel {table} />{/each}
</div>

<style>
  /* The standard set's fourteen tenors need more than half of a small screen. */
  @media (min-width: 1051px) {
    .pictures {
      grid-template-columns: minmax(0, 3fr) minmax(0, 4fr);
    }
  }
</style>
