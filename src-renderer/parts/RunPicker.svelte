<script lang="ts">
  import { withoutLabel } from '../../src-engine/exhibits/basis.ts';
  import { call } from '../state/client.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import Dialog from './Dialog.svelte';
  import Loaded from './Loaded.svelte';

  const { label, onpick, disabled }: { label: string; onpick: (id: number) => unknown; disabled?: boolean } = $props();
  let open = $state(false);
  let search = $state('');
  const found = new Query(async () => (open ? call('listRuns', { search, limit: 12 }) : undefined));

  function pick(id: number): void {
    open = false;
    void attempt(async () => onpick(id));
  }
</script>

<button type="button" {disabled} onclick={() => (open = true)}>{label}</button>
{#if open}
  <Dialog title="Choose a run" onclose={() => (open = false)}>
    <!-- svelte-ignore a11y_autofocus (it is a dialog's first field) -->
    <input
      type="search"
      aria-label="Search runs"
      placeholder="Search by name, note, market, basis or date"
      maxlength="200"
      autofocus
      bind:value={search}
      onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
    />
    <Loaded query={found}>
      {#snippet children(list)}
        <div>
          {#each list?.runs ?? [] as run (run.id)}
            <button type="button" class="plain choice" onclick={() => pick(run.id)}>
              <span>#{run.id}</span><span class="grow name">
                {withoutLabel(run.name, run.basis)}<span class="quiet basis">{run.basis}</span>
              </span>
              {#if run.approved}<span class="tag success">Approved</span>{/if}
              <span>{run.date ?? ''}</span><span>{run.rmseBp.toFixed(2)} bp</span>
            </button>
          {:else}<p class="empty quiet">No run matches.</p>{/each}
        </div>
        {#if list && list.total > list.runs.length}<p class="quiet">
            The newest {list.runs.length} of {list.total}. Search to find the others.
          </p>{/if}
      {/snippet}
    </Loaded>
  </Dialog>
{/if}

<style>
  .choice {
    display: flex;
    width: 100%;
    height: auto;
    gap: 12px;
    padding: 4px 6px;
    text-align: left;
  }
  .basis {
    display: block;
    white-space: normal;
  }
  .name {
    color: var(--text);
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
