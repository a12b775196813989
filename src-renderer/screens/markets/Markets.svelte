<script lang="ts">
  import { withoutLabel } from '../../../src-engine/exhibits/basis.ts';
  import Loaded from '../../parts/Loaded.svelte';
  import { call } from '../../state/client.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { idOf, route } from '../../state/route.svelte.ts';
  import Import from './Import.svelte';
  import Snapshot from './Snapshot.svelte';

  const markets = new Query(() => (void route.parts, call('listMarkets', {})));
</script>

{#if route.parts[1] === 'import' || markets.value?.length === 0}<Import />
{:else}
  <Loaded query={markets}>
    {#snippet children(entries)}
      {@const id = idOf(route.parts[1]) ?? entries[0].id}
      <div class="listed">
        <nav class="card" aria-label="Markets">
          <a class="button" href="#/markets/import">Import a market</a>
          {#each entries as entry (entry.id)}
            <a class="entry" href="#/markets/{entry.id}" aria-current={entry.id === id}>
              {withoutLabel(entry.name, entry.basis)}<span>{entry.basis}</span><span class="quiet">
                {entry.quotes} quotes, {entry.runs}
                {entry.runs === 1 ? 'run' : 'runs'}
              </span>
            </a>
          {/each}
        </nav>
        <div class="stack">
          {#key id}<Snapshot {id} onchange={() => markets.refresh()} />{/key}
        </div>
      </div>
    {/snippet}
  </Loaded>
{/if}

<style>
  .listed {
    display: grid;
    grid-template-columns: 200px minmax(0, 1fr);
    gap: 12px;
    align-items: start;
  }
  nav {
    display: grid;
    gap: 4px;
    padding: 8px;
    max-height: calc(100vh - 80px);
    overflow: auto;
    position: sticky;
    top: 0;
  }
  .button {
    justify-content: center;
    margin-bottom: 4px;
  }
  .entry {
    display: grid;
    padding: 5px 8px;
    border-radius: 4px;
    color: inherit;
    text-decoration: none;
    overflow-wrap: anywhere;
  }
  .entry span {
    font-size: 12px;
  }
  .entry:hover,
  .entry[aria-current='true'] {
    background: var(--wash);
  }
</style>
