<script lang="ts">
  import { factTable } from '../../../src-engine/exhibits/exhibit.ts';
  import type { CallOutput } from '../../../src-main/api/application.ts';
  import Dialog from '../../parts/Dialog.svelte';
  import FileButton from '../../parts/FileButton.svelte';
  import Panel from '../../parts/Panel.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';
  import { backups, backupText, type Backup } from '../../state/backups.svelte.ts';
  import { call, stage } from '../../state/client.ts';
  import { attempt, exporting } from '../../state/notices.svelte.ts';
  import { route } from '../../state/route.svelte.ts';
  import AutomaticBackups from './AutomaticBackups.svelte';
  import DecimalMark from './DecimalMark.svelte';

  const { about }: { about: CallOutput<'start'> } = $props();
  let backup = $state.raw<File | Backup>();
  let keptAt = $state('');

  async function restore(file: File | Backup): Promise<void> {
    [backup, keptAt] = [undefined, ''];
    const { before } = await (file instanceof File
      ? call('restore', { file: await stage(file, about.largestUploadBytes / 2 ** 20) })
      : call('restoreAutomatic', { name: file.name }));
    [keptAt, backups.isOffering] = [before, false];
    route.forget();
    await backups.refresh();
  }
</script>

<h1>Data</h1>
<div class="halves">
  <div class="stack">
    <Panel title="Backup and restore">
      <div class="stack">
        <p>
          A backup is one file that holds every market, run and close, with its pack. Keep one away from this machine
          after each close. Of a large table of stresses it holds the summary, and not the file of results.
        </p>
        <div class="row">
          <button type="button" class="primary" onclick={() => exporting(() => call('backUp', {}))}>Back up</button>
          <FileButton label="Restore a backup" onfiles={async ([file]) => (backup = file)} />
        </div>
        {#if keptAt}<p class="success" role="status">Restored. What was here before is kept in {keptAt}</p>{/if}
      </div>
    </Panel>
    <AutomaticBackups onrestore={(chosen) => (backup = chosen)} />
  </div>
  <div class="stack">
    <DecimalMark />
    <TablePanel
      table={factTable('This installation', [
        ['Version', about.version],
        ['Data folder', about.dataFolder],
        ['Network', 'Swapfit makes no network request.'],
      ])}
    />
    <TablePanel
      table={factTable('Keyboard', [
        ['F1', 'Open the manual'],
        ['Alt+0, Alt+1, …', 'Go to a screen'],
        ['Tab, Shift+Tab', 'Next or previous control'],
        ['Arrows', 'Move in a grid; with Shift, select; with Ctrl, go to the edge'],
        ['Ctrl+A, Space', 'Select the whole grid; leave the selected quotes out, or take them in'],
        ['Ctrl+V', 'Paste a range from Excel, while importing'],
        ['Enter', 'Calibrate, from any of its fields'],
        ['Esc', 'Close a dialog'],
      ])}
    />
  </div>
</div>

{#if backup}
  {@const file = backup}
  <Dialog title="Restore {file instanceof File ? file.name : 'this backup'}?" onclose={() => (backup = undefined)}>
    {#if !(file instanceof File)}<p>The backup of {backupText(file)}.</p>{/if}
    <p>
      Its markets, runs and closes replace all those that are here now. Swapfit first keeps a copy of the present ones
      in its data folder.
    </p>
    <div class="row">
      <span class="grow"></span><button type="button" class="primary" onclick={() => attempt(() => restore(file))}>
        Restore
      </button>
    </div>
  </Dialog>
{/if}
