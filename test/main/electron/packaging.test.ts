// electron-builder.json, as electron-builder's own code reads it. No installer is made.
import { readFileSync } from 'node:fs';
import { WinPackager } from 'app-builder-lib';
import MsiTarget from 'app-builder-lib/out/targets/MsiTarget.js';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { expect, test } from 'vitest';

const read = () => JSON.parse(readFileSync(new URL('../../../electron-builder.json', import.meta.url), 'utf8'));
const validate = (config) => validateConfiguration(config, { isEnabled: false });

function packagerOf(config) {
  return Object.create(WinPackager.prototype, {
    config: { value: config },
    platformSpecificBuildOptions: { value: config.win },
    platform: { value: { buildConfigurationKey: 'win' } },
    appInfo: { value: { version: '1.2.3' } },
  });
}

test('passes the schema, which a misspelt option does not', async () => {
  await validate(read());
  await expect(validate({ ...read(), msi: { perMachin: true } })).rejects.toThrow(/perMachin|msi/);
});

test("gives each of Windows' packages its own name", () => {
  const config = read();
  const packager = packagerOf(config);
  // This copies the MSI's options over those of `win`, from which the zip takes its name.
  new MsiTarget(packager, 'dist');
  const [x64, endings] = [1, { nsis: 'exe', portable: 'exe', msi: 'msi', zip: 'zip' }];
  expect(
    config.win.target.map((target) => packager.expandArtifactNamePattern(config[target], endings[target], x64)),
  ).toEqual([
    'Swapfit-1.2.3-setup.exe',
    'Swapfit-1.2.3-portable.exe',
    'Swapfit-1.2.3-desktop-x64.msi',
    'Swapfit-1.2.3-desktop-x64.zip',
  ]);
});

test('unpacks the portable program into a new folder at each start', () => {
  // The option's documentation says `false`, but NsisTarget gives one fixed folder for every value except `true`.
  expect(read().portable.unpackDirName).toBe(true);
});

test("signs all that Windows loads, and no other system's SQLite, which signtool would refuse", () => {
  const packager = packagerOf(read());
  const files = ['Swapfit.exe', 'ffmpeg.dll', 'win32-x64.node', 'linux-x64.node', 'darwin-arm64.node', 'index.js'];
  expect(files.filter((file) => packager.shouldSignFile(file))).toEqual(files.slice(0, 3));
});
