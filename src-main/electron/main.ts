// Electron's main process. It owns the window and the database, and leaves all work to engine processes.
import { app, dialog, ipcMain, Menu, protocol, session, type BrowserWindow } from 'electron';
import { openApplication, type Application } from '../api/application.ts';
import { isUsualDataFolder } from '../api/files.ts';
import { pageResponse } from '../api/page.ts';
import { CALL_CHANNEL, PROGRESS_CHANNEL } from './channels.ts';
import { chosenDataFolder, profileIn } from './data-dir.ts';
import { electronHost } from './host.ts';
import { openManualFrom } from './manual-window.ts';
import { createWindow } from './window.ts';

const SCHEME = 'swapfit';
const PAGE = `${SCHEME}://app/`;

function lockSession(): void {
  const { defaultSession } = session;
  // Copying a table is all that the page may ask for.
  defaultSession.setPermissionRequestHandler((_, permission, grant) =>
    grant(permission === 'clipboard-sanitized-write'),
  );
  defaultSession.setPermissionCheckHandler((_, permission) => permission === 'clipboard-sanitized-write');
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !url.startsWith(PAGE) }));
  protocol.handle(SCHEME, ({ url }) => pageResponse(new URL(url).pathname.slice(1)));
}

function setMenu(): void {
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
      { role: 'fileMenu' },
      { role: 'editMenu' },
      {
        label: '&View',
        submenu: [
          { role: 'reload' },
          { type: 'separator' },
          { role: 'resetZoom' },
          { role: 'zoomIn' },
          { role: 'zoomOut' },
          { type: 'separator' },
          { role: 'togglefullscreen' },
        ],
      },
      { role: 'windowMenu' },
      { role: 'help', submenu: [{ role: 'about' }] },
    ]),
  );
}

function answerCalls(application: Application, window: BrowserWindow): void {
  ipcMain.handle(CALL_CHANNEL, ({ sender, senderFrame }, request: { ticket?: unknown } | undefined) => {
    const ours = sender === window.webContents && senderFrame?.parent === null && senderFrame.url.startsWith(PAGE);
    if (!ours) return { error: "This call did not come from Swapfit's own page." };
    return application.handle(
      request,
      (progress) => sender.isDestroyed() || sender.send(PROGRESS_CHANNEL, request?.ticket, progress),
    );
  });
}

async function start(folder: string): Promise<void> {
  const application = openApplication(
    electronHost(() => window),
    folder,
  );
  app.once('will-quit', (event) => {
    // The last backup may take some seconds, in which a new start must find no window to bring forward.
    event.preventDefault();
    app.releaseSingleInstanceLock();
    void application.close().then(() => app.exit());
  });
  lockSession();
  setMenu();
  const window = createWindow();
  openManualFrom(window, `${PAGE}manual/`);
  answerCalls(application, window);
  // Windows logs off without `will-quit`, and may then wipe the data folder.
  window.on('query-session-end', (event) => {
    if (!application.hasWorkToBackUp()) return;
    event.preventDefault();
    app.quit();
  });
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  await window.loadURL(PAGE).catch((error: NodeJS.ErrnoException) => {
    // A reload or a close during the first load aborts it, which is no fault.
    if (error.code !== 'ERR_ABORTED' && !window.isDestroyed()) throw error;
  });
}

function giveUp(error: Error): void {
  dialog.showErrorBox('Swapfit cannot start', error.message);
  app.quit();
}

try {
  const folder = chosenDataFolder(process.argv.slice(1), process.env);
  // The lock of the one instance goes with Chromium's profile, so each data folder can have its own window.
  if (!isUsualDataFolder(folder)) app.setPath('userData', profileIn(folder));
  if (app.requestSingleInstanceLock()) {
    protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
    app.on('window-all-closed', () => app.quit());
    // Not awaited: Electron becomes ready only after this module has finished loading.
    app
      .whenReady()
      .then(() => start(folder))
      .catch(giveUp);
  } else {
    app.quit();
  }
} catch (error) {
  giveUp(error as Error);
}
