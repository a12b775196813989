<script lang="ts">
  import { backups, backupText } from '../state/backups.svelte.ts';
  import { call } from '../state/client.ts';
  import { attempt } from '../state/notices.svelte.ts';

  void backups.watch();
  const newest = $derived(backups.offered);
  const fuller = $derived(
    newest && backups.listed?.some(({ runs, closes }) => runs > newest.runs || closes > newest.closes),
  );
  let busy = $state(false);

  async function work(step: () => Promise<void>): Promise<void> {
    busy = true;
    await attempt(step);
    busy = false;
  }

  async function restore(name: string): Promise<void> {
    await call('restoreAutomatic', { name });
    // Every screen starts afresh, as the same numbers now name other runs.
    history.replaceState(null, '', location.pathname);
    location.reload();
  }

  async function retry(): Promise<void> {
    await call('catchUpBackups', {});
    await backups.refresh();
  }
</script>

{#if backups.status?.fault || (backups.isOffering && backups.listFault)}
  <div class="warning row" role="alert">
    <span class="grow">
      {#if backups.status?.fault}
        <b>Your latest work is saved on this computer, but is not backed up.</b>
        {backups.status.fault} Swapfit keeps trying.
      {:else}<b>Swapfit could not look for a backup to restore.</b> {backups.listFault}{/if}
    </span>
    <button type="button" disabled={busy} onclick={() => work(retry)}>Try now</button>
  </div>
{:else if newest}
  <div class="offer row" role="status">
    <span class="grow">
      <b>Swapfit started with none of your work, but there is a backup</b>
      of {backupText(newest)}.
      {#if fuller}An older one holds more: see <a href="#/data">Data</a>.{/if}
    </span>
    {#if backups.status?.holdsWork}<a class="button" href="#/data">See the backups</a>
    {:else}
      <button type="button" class="primary" disabled={busy} onclick={() => work(() => restore(newest.name))}>
        {busy ? 'Restoring…' : 'Restore it'}
      </button>
    {/if}
    <button type="button" disabled={busy} onclick={() => (backups.isOffering = false)}>Not now</button>
  </div>
{/if}

<style>
  .offer {
    padding: 6px 10px;
    border-radius: 4px;
    background: var(--wash);
  }
</style>
