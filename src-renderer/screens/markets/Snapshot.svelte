<script lang="ts">
  import { marketWarnings } from '../../../src-engine/exhibits/basis.ts';
  import {
    curveChart,
    curveTable,
    marketFacts,
    marketSmileChart,
    sourcesTable,
    volGrids,
  } from '../../../src-engine/exhibits/market.ts';
  import ChartPanel from '../../parts/ChartPanel.svelte';
  import HeatPanel from '../../parts/HeatPanel.svelte';
  import Loaded from '../../parts/Loaded.svelte';
  import SmilePanel from '../../parts/SmilePanel.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';
  import TitleField from '../../parts/TitleField.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { call } from '../../state/client.ts';
  import { attempt, notices } from '../../state/notices.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { go } from '../../state/route.svelte.ts';

  const { id, onchange }: { id: number; onchange: () => Promise<void> } = $props();
  const snapshot = new Query(() => call('getMarket', { id }));

  async function rename(name: string): Promise<void> {
    await call('renameMarket', { id, name });
    await Promise.all([snapshot.refresh(), onchange()]);
  }

  async function remove(): Promise<void> {
    const [removed, refresh] = [id, onchange];
    await call('setMarketDeleted', { id: removed, deleted: true });
    notices.add({
      text: 'The market was deleted.',
      undo: () => call('setMarketDeleted', { id: removed, deleted: false }).then(() => go('markets', removed)),
    });
    go('markets');
    await refresh();
  }
</script>

<Loaded query={snapshot}>
  {#snippet children({ name, market })}
    <div class="row">
      <TitleField label="Name of the market" value={name} onrename={rename} />
      <button type="button" onclick={() => attempt(remove)}>Delete</button>
      <a class="button primary" href="#/calibrate/{id}">Calibrate this market</a>
    </div>
    <Warnings warnings={marketWarnings(market)} guesses={market.guesses} />
    <HeatPanel tables={volGrids(market)} />
    <div class="halves">
      <SmilePanel quotes={market.quotes} chartOf={(tenor) => marketSmileChart(market, tenor)} />
      <ChartPanel chart={curveChart(market.curve)} />
      <TablePanel table={marketFacts(name, market)} />
      <TablePanel table={curveTable(market.curve)} height="175px" />
    </div>
    <TablePanel table={sourcesTable(market)} />
  {/snippet}
</Loaded>
