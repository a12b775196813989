<script lang="ts">
  import Panel from '../../parts/Panel.svelte';
  import { backups, type Backup } from '../../state/backups.svelte.ts';
  import { call } from '../../state/client.ts';
  import { momentText } from '../../state/moment.ts';
  import { messageOf } from '../../state/notices.svelte.ts';

  const { onrestore }: { onrestore: (backup: Backup) => void } = $props();
  const { status, listed, listFault } = $derived(backups);
  let typed = $state('');
  let busy = $state(false);
  let error = $state<string>();
  $effect(() => void backups.list());

  async function change(step: () => Promise<unknown>): Promise<void> {
    [busy, error] = [true, undefined];
    try {
      await step();
      typed = '';
      await backups.refresh();
    } catch (caught) {
      error = messageOf(caught);
    } finally {
      busy = false;
    }
  }

  function choose(event: SubmitEvent): void {
    event.preventDefault();
    void change(() => call('chooseBackupFolder', status?.hasDialog ? {} : { path: typed }));
  }
</script>

<Panel title="Automatic backups">
  <div class="stack">
    {#if status?.folder}
      <p class="path">
        Swapfit backs up to <b>{status.folder}</b> soon after each change, and when it closes.
        {#if status.isFixed}The variable SWAPFIT_BACKUP_DIR sets this folder.{/if}
      </p>
    {:else}
      <p>
        These are off. Choose a folder, such as one on a network drive, and Swapfit backs up there after each change. A
        virtual desktop needs this, as it may wipe the data folder when you log off.
      </p>
    {/if}
    {#if status && !status.isFixed}
      <form class="row" onsubmit={choose}>
        {#if !status.hasDialog}
          <input
            class="grow"
            aria-label="Backup folder"
            placeholder="The full path of {status.folder ? 'another' : 'a'} folder, such as H:\Backups"
            maxlength="1000"
            bind:value={typed}
          />
        {/if}
        <button disabled={busy || (!status.hasDialog && !typed.trim())}>
          {busy ? 'Checking…' : status.hasDialog ? 'Choose a folder' : 'Use this folder'}
        </button>
        {#if status.folder}
          <button type="button" disabled={busy} onclick={() => change(() => call('stopBackups', {}))}>Turn off</button>
        {/if}
      </form>
    {/if}
    {#if error}<p class="error" role="alert">{error}</p>{/if}
    {#if status?.folder}
      {#if listFault}<p class="warning">{listFault}</p>
      {:else if !status.fault}
        <p class="quiet" role="status">
          {#if !status.holdsWork}There is no work of yours to back up yet.
          {:else if status.isDue}A backup is about to be made.
          {:else}All your work is backed up.{/if}
        </p>
      {/if}
      {#if listed?.length}
        <div class="scroller">
          <table>
            <thead>
              <tr>
                <th>Made</th><th>On computer</th><th class="number">Runs</th><th class="number">Closes</th>
                <th><span class="unseen">Restore</span></th>
              </tr>
            </thead>
            <tbody>
              {#each listed as backup (backup.name)}
                <tr>
                  <td>{momentText(backup.createdAt)}</td><td>{backup.computer}</td>
                  <td class="number">{backup.runs}</td><td class="number">{backup.closes}</td>
                  <td class="number"><button type="button" onclick={() => onrestore(backup)}>Restore</button></td>
                </tr>
              {/each}
            </tbody>
          </table>
        </div>
      {/if}
    {/if}
  </div>
</Panel>

<style>
  .path {
    overflow-wrap: anywhere;
  }
  .scroller {
    max-height: 240px;
  }
</style>
