<script lang="ts">
  import { factTable, type Table } from '../../../src-engine/exhibits/exhibit.ts';
  import { firstFailureTables } from '../../../src-engine/exhibits/spread.ts';
  import { VOLS_HELD_FIXED } from '../../../src-engine/market/stress.ts';
  import type { LargeBatch } from '../../../src-main/records/large-batch.ts';
  import Dialog from '../../parts/Dialog.svelte';
  import Loaded from '../../parts/Loaded.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { countText, durationText, sizeText } from '../../state/amounts.ts';
  import { call, type Run } from '../../state/client.ts';
  import { attempt, exporting } from '../../state/notices.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { SEARCH_WORDS } from './own-table.svelte.ts';
  import Spread from './Spread.svelte';

  const { run, id }: { run: Run; id: number } = $props();
  const found = new Query(() => call('getLargeBatch', { id }));
  let removing = $state(false);

  async function remove(): Promise<void> {
    removing = false;
    await call('removeLargeResults', { id });
    await found.refresh();
  }

  function origin({ table, results, search, nearBase, version, elapsedMs, resumedRows }: LargeBatch): Table {
    const resumed = resumedRows > 0 ? ` since it was resumed after ${countText(resumedRows)} stresses` : '';
    return {
      ...factTable('How these results were made', [
        ['Table', table.name],
        ['SHA-256 of the table', table.sha256],
        ['SHA-256 of the results', results.sha256],
        ['Search', `${SEARCH_WORDS[search].name}${nearBase ? ', kept near the base' : ''}`],
        ['Time', `${durationText(elapsedMs)}${resumed}`],
        ['Swapfit version', version],
      ]),
      note: VOLS_HELD_FIXED,
    };
  }
</script>

<Loaded query={found}>
  {#snippet children({ batch, hasResults })}
    <div class="card row">
      <p class="grow">
        {#if hasResults}<b>Every fit of {batch.table.name} is in one CSV file</b>
          ({sizeText(batch.results.bytes)}). Save it to keep it: a backup holds only this summary.
        {:else}<b>The file with every fit of {batch.table.name} is not in the data folder.</b>
          It was removed, or this summary came with a backup. Run the table again to get it.{/if}
        <br /><span class="quiet">
          Neither the file nor the summary is sealed by an approval, or goes into the run's report, workbook or run
          file.
        </span>
      </p>
      {#if hasResults}
        <button type="button" class="primary" onclick={() => exporting(() => call('exportLargeResults', { id }))}>
          Save the results
        </button>
        <button type="button" onclick={() => (removing = true)}>Remove the file</button>
      {/if}
    </div>
    <Warnings warnings={batch.warnings} guesses={batch.guesses} />
    {#each firstFailureTables(batch.spread) as table (table.title)}<TablePanel {table} />{/each}
    <Spread {run} spread={batch.spread} isLocal={batch.search === 'local'} numbered />
    <TablePanel table={origin(batch)}>
      {#snippet extra()}<button
          type="button"
          title="The inputs, settings and hashes in full, for an auditor"
          onclick={() => exporting(() => call('exportLargeRecord', { id }))}
        >
          Save the record
        </button>{/snippet}
    </TablePanel>
    {#if removing}
      <Dialog title="Remove the results of {batch.table.name}?" onclose={() => (removing = false)}>
        <p>
          This frees {sizeText(batch.results.bytes)} in the data folder, and cannot be undone. The summary and the hashes
          stay. To get the file back, you would run the table again.
        </p>
        <div class="row">
          <span class="grow"></span><button type="button" class="primary" onclick={() => attempt(remove)}>
            Remove
          </button>
        </div>
      </Dialog>
    {/if}
  {/snippet}
</Loaded>
