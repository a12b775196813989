<script lang="ts">
  import { isLostSmile } from '../../../src-engine/calibration/problem/lost-smile.ts';
  import { accountTable, chosenOutTables } from '../../../src-engine/exhibits/left-out.ts';
  import TablePanel from '../../parts/TablePanel.svelte';
  import type { Run } from '../../state/client.ts';
  import { replan } from './replan.ts';

  const { run }: { run: Run } = $props();
  const { market, result } = $derived(run);
  const chosen = $derived(chosenOutTables(result));
  /** A warning of a lost smile makes the same offer. */
  const offersAll = $derived(
    result.leftOut.some(({ reason }) => reason === 'notStandard') && !result.warnings.some(isLostSmile),
  );
</script>

{#if result.leftOut.length > 0 || market.passedOver}
  <div class:halves={chosen.length > 0}>
    <TablePanel table={accountTable(market, result)}>
      {#snippet extra()}
        {#if offersAll}<button type="button" class="plain" onclick={() => replan(run, { quotes: 'all' })}>
            Use all quotes
          </button>{/if}
      {/snippet}
    </TablePanel>
    {#each chosen as table (table.title)}<TablePanel {table} height="260px" />{/each}
  </div>
{/if}
