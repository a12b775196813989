<script lang="ts">
  import { MOST_STRESSES } from '../../../src-engine/market/stress.ts';
  import Warnings from '../../parts/Warnings.svelte';
  import { countText, durationText } from '../../state/amounts.ts';
  import type { Run } from '../../state/client.ts';
  import { attempt } from '../../state/notices.svelte.ts';
  import { ownTableOf, roughMs, SEARCH_WORDS, type WaitingTable } from './own-table.svelte.ts';

  const { run, table }: { run: Run; table: WaitingTable } = $props();
  const own = $derived(ownTableOf(run.id));
  const resuming = $derived(
    own.resumes?.search === own.searchOfWaiting &&
      own.resumes.nearBase === own.nearBase &&
      own.resumes.decimalComma === own.decimalComma,
  );
</script>

<section class="card stack" aria-label="The table to run">
  <h2>{table.file.name} has {countText(table.count)} stresses. How should each be fitted?</h2>
  <Warnings warnings={table.warnings} guesses={table.guesses} />
  <div class="searches">
    {#each ['local', 'whole'] as const as search (search)}
      <label>
        <input type="radio" bind:group={own.searchOfWaiting} value={search} />
        <b>{SEARCH_WORDS[search].name}{search === 'local' ? ' (suggested)' : ''}</b>
        <span>roughly {durationText(roughMs(table, run, search, own.nearBase))}</span>
        <span class="quiet">{SEARCH_WORDS[search].what}</span>
      </label>
    {/each}
  </div>
  {#if table.isLarge}
    <p class="quiet">
      Beyond {countText(MOST_STRESSES)} stresses, you get a summary here and every fit in a CSV file. You can cancel, or close
      Swapfit: the same table then goes on where it stopped.
    </p>
  {/if}
  {#if own.resumes}
    <p class={resuming ? 'success' : 'warning'}>
      {resuming
        ? 'This table was started before, with these choices. Only the rest is left to do, in less than the time above.'
        : 'This table was started before, with other choices. With these it starts from its first stress.'}
    </p>
  {/if}
  <div class="row">
    <button type="button" class="primary" onclick={() => own.start()}>{resuming ? 'Resume' : 'Run the table'}</button>
    <button type="button" onclick={() => attempt(() => own.drop())}>Not now</button>
    {#if table.isLarge}
      <label><input type="checkbox" bind:checked={own.decimalComma} /> Decimal comma in the results</label>
    {/if}
  </div>
</section>

<style>
  .searches {
    display: grid;
    grid-template-columns: auto auto auto 1fr;
    gap: 8px 12px;
  }
  .searches label {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    gap: inherit;
    align-items: start;
  }
  .searches input {
    margin-top: 3px;
  }
</style>
