// The manual's own window. It has no preload, so its pages cannot call the application.
import { BrowserWindow } from 'electron';
import { packagePath } from '../product.ts';

/** Shows there each page under `manual` that `opener` asks a window for, and denies every other window. */
export function openManualFrom(opener: BrowserWindow, manual: string): void {
  let window: BrowserWindow | undefined;

  function create(): BrowserWindow {
    const created = new BrowserWindow({
      width: 1180,
      height: 800,
      title: 'Swapfit manual',
      icon: packagePath('resources/icon.png'),
      webPreferences: { contextIsolation: true, sandbox: true, nodeIntegration: false, spellcheck: false },
    });
    created.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
    created.webContents.on('will-navigate', (event) => event.url.startsWith(manual) || event.preventDefault());
    created.on('closed', () => (window = undefined));
    return created;
  }

  opener.webContents.setWindowOpenHandler(({ url }) => {
    if (url.startsWith(manual)) {
      window ??= create();
      // A second click aborts the first one's load, which is no fault.
      window.loadURL(url).catch(() => {});
      if (window.isMinimized()) window.restore();
      window.focus();
    }
    return { action: 'deny' };
  });
  // The app ends with its last window.
  opener.on('closed', () => window?.close());
}
