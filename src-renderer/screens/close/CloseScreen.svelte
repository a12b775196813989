<script lang="ts">
  import FileButton from '../../parts/FileButton.svelte';
  import JobStatus from '../../parts/JobStatus.svelte';
  import Loaded from '../../parts/Loaded.svelte';
  import { call } from '../../state/client.ts';
  import { HELP_WINDOW, helpFor } from '../../state/help.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { idOf, route } from '../../state/route.svelte.ts';
  import { arrivals, closing } from './arrivals.svelte.ts';
  import CloseView from './CloseView.svelte';
  import { closeDraft } from './draft.svelte.ts';
  import NewClose from './NewClose.svelte';
  import PackArrival from './PackArrival.svelte';

  const part = $derived(route.parts[0] === 'close' ? route.parts[1] : undefined);
  const found = new Query(async () => {
    void [arrivals.job.finished, closing.finished];
    const asked = idOf(part);
    const closes = await call('listCloses', {});
    const id = part === 'new' ? undefined : (asked ?? closes.at(0)?.id);
    return { closes, stored: id ? await call('getClose', { id }) : undefined };
  });
  const shown = $derived(part === 'new' ? undefined : found.value?.stored);

  $effect(() => {
    arrivals.shown = shown?.id;
    return () => (arrivals.shown = undefined);
  });
  $effect(() => () => (arrivals.last = undefined));
</script>

<JobStatus job={arrivals.job} />
{#if arrivals.last && (!arrivals.last.id || arrivals.last.id === shown?.id)}
  <PackArrival arrival={arrivals.last} ondismiss={() => (arrivals.last = undefined)} />
{/if}
{#if part !== 'new' && closeDraft.held}
  <p class="card">
    <a href="#/close/new">{closeDraft.held.recipe.name || 'A new close'}</a>
    {closing.running ? 'is running.' : 'is being prepared, and has not run yet.'}
  </p>
{/if}
<Loaded query={found}>
  {#snippet children({ closes })}
    {#if part === 'new'}<NewClose {closes} />
    {:else if shown}{#key shown.id}<CloseView stored={shown} {closes} onchange={() => found.refresh()} />{/key}
    {:else if closes.length === 0}
      <div class="card empty drop">
        <h1>From the quarter's files to a pack that can be signed</h1>
        <p class="quiet">
          A recipe says how you do your close: currencies, files, settings, stresses and tolerances. You make it once.<br
          />Drop this quarter's vols and curves here, with a recipe if you have one. To review a colleague's close, drop
          its pack.
        </p>
        <div class="row">
          <button type="button" class="primary" onclick={() => closeDraft.show()}>Start a close</button>
          <FileButton label="Choose files" multiple onfiles={(files) => arrivals.take(files)} />
          <FileButton label="Open a pack" onfiles={(files) => arrivals.take(files)} />
        </div>
        <p class="quiet">
          New to Swapfit? <a href={helpFor('close', [])} target={HELP_WINDOW}>Follow a worked close</a>, on example
          files.
        </p>
      </div>
    {/if}
  {/snippet}
</Loaded>

<style>
  .drop {
    border: 2px dashed var(--edge);
    padding: 110px 20px;
  }
</style>
