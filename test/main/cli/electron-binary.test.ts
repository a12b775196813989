// Electron's own installer, against a mirror that holds a stand-in for its binary.
import { createHash } from 'node:crypto';
import { cpSync, readFileSync, symlinkSync, utimesSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { electronBinary, obtainElectron } from '../../../src-main/cli/electron-binary.ts';
import { useMirror } from '../../mirror.ts';
import { scratchFolder } from './swapfit.ts';

const [scratch, mirror] = [scratchFolder(), useMirror()];
const NAME = `electron-v1.2.3-linux-${process.arch}.zip`;
const ZIP = zipSync({ electron: Buffer.from('stand-in'), version: Buffer.from('1.2.3') });

function freshPackage(name) {
  cpSync('node_modules/electron/install.js', scratch(`${name}/install.js`));
  scratch(`${name}/package.json`, '{ "version": "1.2.3" }');
  scratch(`${name}/checksums.json`, JSON.stringify({ [NAME]: createHash('sha256').update(ZIP).digest('hex') }));
  symlinkSync(resolve('node_modules'), scratch(`${name}/node_modules`), 'junction');
  vi.stubEnv('ELECTRON_MIRROR', `${mirror.url}/`);
  vi.stubEnv('ELECTRON_INSTALL_PLATFORM', 'linux');
  vi.stubEnv('ELECTRON_SKIP_BINARY_DOWNLOAD', undefined);
  vi.stubEnv('electron_config_cache', scratch(`${name}/cache`));
  return scratch(name);
}

test.each(['HTTP_PROXY', 'npm_config_https_proxy'])('downloads through the proxy of %s', async (setting) => {
  const folder = freshPackage(setting);
  mirror.files[NAME] = ZIP;
  vi.stubEnv(setting, mirror.proxy);
  expect(readFileSync((await obtainElectron(folder)).binary, 'utf8')).toBe('stand-in');
  expect(mirror.proxied).toBe(1);
});

test('shows why a download failed, and later tries again without waiting', async () => {
  const folder = freshPackage('failing');
  mirror.files[NAME] = 'cut off';
  const failed = { obstacle: expect.stringMatching(/download failed \(127.0.0.1:\d+: other side closed;/) };
  expect(await obtainElectron(folder)).toEqual(failed);
  mirror.files[NAME] = ZIP;
  expect(await obtainElectron(folder)).toEqual(failed);
  utimesSync(join(folder, 'download.log'), 0, 0);
  expect(await obtainElectron(folder)).toEqual(failed);
  await vi.waitUntil(() => electronBinary(folder), { timeout: 60_000 });
  expect(mirror.asked).toEqual([NAME, NAME]);
});
