// The app's window: locked down, and of the size that it last had.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { z } from 'zod';
import { packagePath } from '../product.ts';

const SIZE = z.object({ width: z.int(), height: z.int(), maximised: z.boolean() });
const SMALLEST = { minWidth: 960, minHeight: 600 };
const sizePath = (): string => join(app.getPath('userData'), 'window.json');

function rememberedSize(): z.infer<typeof SIZE> {
  try {
    return SIZE.parse(JSON.parse(readFileSync(sizePath(), 'utf8')));
  } catch {
    return { width: 1360, height: 860, maximised: false };
  }
}

export function createWindow(): BrowserWindow {
  const { width, height, maximised } = rememberedSize();
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    width: Math.min(Math.max(width, SMALLEST.minWidth), room.width),
    height: Math.min(Math.max(height, SMALLEST.minHeight), room.height),
    ...SMALLEST,
    title: 'Swapfit',
    icon: packagePath('resources/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14181e' : '#f2f4f7',
    webPreferences: {
      preload: packagePath('out/preload/preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      // The spelling checker would download its dictionaries.
      spellcheck: false,
    },
  });
  if (maximised) window.maximize();
  // Screens change by the address's fragment, which raises no such event.
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.on('close', () => {
    const bounds = window.getNormalBounds();
    try {
      writeFileSync(
        sizePath(),
        JSON.stringify({ width: bounds.width, height: bounds.height, maximised: window.isMaximized() }),
      );
    } catch {
      // A size that cannot be kept must not keep the window open.
    }
  });
  return window;
}
