// How an engine process starts under Electron, and how a file leaves or a folder is chosen.
import { stat } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { app, dialog, utilityProcess, type BrowserWindow } from 'electron';
import type { Host } from '../api/call.ts';

/** Windows may take a minute to give up on a share. */
const FOLDER_PATIENCE_MS = 1000;

/** The first that is there. Electron throws for a folder that Windows cannot find, such as Documents on an absent share. */
async function startingFolder(last: string | undefined): Promise<string | undefined> {
  for (const candidate of [() => last, () => app.getPath('documents'), () => app.getPath('home')]) {
    try {
      const folder = candidate();
      if (folder && (await Promise.race([stat(folder), sleep(FOLDER_PATIENCE_MS)]))?.isDirectory()) return folder;
    } catch {
      // The next may be there, and the dialog needs none.
    }
  }
  return undefined;
}

export function electronHost(window: () => BrowserWindow): Host {
  let lastFolder: string | undefined;
  return {
    startEngine(entry, onReply, onExit) {
      const child = utilityProcess.fork(fileURLToPath(entry), [], { serviceName: 'Swapfit engine' });
      child.on('message', onReply).on('exit', onExit);
      // Unheard, it would be thrown in this process. `exit` follows it, and fails the job.
      child.on('error', (type, location) => console.error(`The engine process ended: ${type} in ${location}`));
      // Until it has spawned, a process cannot be killed.
      return {
        send: (request) => child.postMessage(request),
        kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
      };
    },
    async deliver(name, write) {
      const ending = extname(name).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window(), {
        defaultPath: join((await startingFolder(lastFolder)) ?? '', name),
        filters: [{ name: `${ending.toUpperCase()} file`, extensions: [ending] }],
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      });
      if (canceled || !filePath) return {};
      lastFolder = dirname(filePath);
      await write(filePath);
      return { savedTo: filePath };
    },
    async chooseFolder(title) {
      const { canceled, filePaths } = await dialog.showOpenDialog(window(), {
        title,
        defaultPath: await startingFolder(lastFolder),
        properties: ['openDirectory', 'createDirectory'],
      });
      return canceled ? undefined : filePaths[0];
    },
    systemLocale: () => app.getSystemLocale(),
  };
}
