// As much of the `electron` module as the shell uses, after its documentation. It records what was asked of it.
import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { statSync } from 'node:fs';

export const seen = {
  windows: [],
  handlers: {},
  exposed: {},
  paths: {},
  children: [],
  forks: 0,
  folder: '',
  saveTo: '',
  exited: Promise.withResolvers(),
  loaded: Promise.withResolvers(),
};
const keep = (name) => (value) => void (seen[name] = value);

export const app = Object.assign(new EventEmitter(), {
  requestSingleInstanceLock: () => ((seen.lockedProfile = app.getPath('userData')), true),
  whenReady: async () => {},
  getPath: (name) => seen.paths[name] ?? seen.folder,
  setPath(name, path) {
    statSync(path);
    seen.paths[name] = path;
  },
  releaseSingleInstanceLock() {},
  exit: () => seen.exited.resolve(),
  getSystemLocale: () => 'de-CH',
  quit: () => app.emit('will-quit', { preventDefault() {} }),
});

export const ipcRenderer = Object.assign(new EventEmitter(), {
  async invoke(channel, request) {
    const [{ webContents, url }] = seen.windows;
    return structuredClone(
      await seen.handlers[channel](
        { sender: webContents, senderFrame: { parent: null, url } },
        structuredClone(request),
      ),
    );
  },
});

export class BrowserWindow extends EventEmitter {
  webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler: (handler) => (this.onWindowOpen = handler),
    isDestroyed: () => false,
    send: (channel, ...words) => void ipcRenderer.emit(channel, {}, ...structuredClone(words)),
  });

  constructor(options) {
    super();
    this.options = options;
    seen.windows.push(this);
  }
  async loadURL(url) {
    this.url = url;
    seen.loaded.resolve();
  }
  getNormalBounds = () => ({ width: 1111, height: 777 });
  close = () => ((this.closed = true), this.emit('closed'));
  isMaximized = () => false;
  isMinimized = () => false;
  focus = () => (seen.focused = true);
}

export const utilityProcess = {
  fork(path) {
    seen.forks++;
    const child = fork(path, {
      serialization: 'advanced',
      execArgv: ['--import', new URL('utility-parent.ts', import.meta.url).href],
    });
    seen.children.push(child);
    return Object.assign(child, { postMessage: (message) => child.send(message) });
  },
};

export const contextBridge = { exposeInMainWorld: (name, value) => (seen.exposed[name] = value) };
export const dialog = {
  showSaveDialog: async (_, { defaultPath }) => {
    seen.suggested = defaultPath;
    return { canceled: !seen.saveTo, filePath: seen.saveTo };
  },
  showOpenDialog: async () => ({ canceled: !seen.pick, filePaths: seen.pick ? [seen.pick] : [] }),
  showErrorBox: (_, message) => seen.loaded.reject(new Error(message)),
};
export const ipcMain = { handle: (channel, handler) => (seen.handlers[channel] = handler) };
export const Menu = { buildFromTemplate: (template) => template, setApplicationMenu: keep('menu') };
export const nativeTheme = { shouldUseDarkColors: false };
export const protocol = {
  registerSchemesAsPrivileged: keep('schemes'),
  handle: (_, handler) => (seen.servePage = handler),
};
export const screen = { getPrimaryDisplay: () => ({ workAreaSize: { width: 1920, height: 1040 } }) };
export const session = {
  defaultSession: {
    setPermissionRequestHandler: keep('onPermission'),
    setPermissionCheckHandler: keep('mayUse'),
    webRequest: { onBeforeRequest: keep('onRequest') },
  },
};
