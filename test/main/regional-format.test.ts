import { execFile } from 'node:child_process';
import { afterEach, expect, test, vi } from 'vitest';
import { regionalFormat } from '../../src-main/api/regional-format.ts';

vi.mock('node:child_process');

const on = (platform) => vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
afterEach(() => void (vi.restoreAllMocks(), vi.useRealTimers()));

test("on Windows, the user's own mark comes before the region's", async () => {
  on('win32');
  const lines = ['', 'HKEY_CURRENT_USER\\Control Panel\\International', '    sMonDecimalSep    REG_SZ    ,'];
  const printed = [...lines, '    sDecimal    REG_SZ    .', '    sList    REG_SZ    ;', ''].join('\r\n');
  execFile.mockImplementation((...given) => given.at(-1)(null, printed));
  expect(await regionalFormat('de-DE')).toEqual({ decimalMark: '.', listSeparator: ';' });
});

test.each([
  ['is refused', (...given) => given.at(-1)(new Error('Disabled by your administrator'), '')],
  ['cannot start', () => expect.unreachable('spawn EPERM')],
  ['never ends', () => {}],
])("where reg.exe %s, the region's mark serves", async (_, behaviour) => {
  on('win32');
  vi.useFakeTimers();
  execFile.mockImplementation(behaviour);
  const format = regionalFormat('fr-FR');
  await vi.runAllTimersAsync();
  expect(await format).toEqual({ decimalMark: ',' });
});

test.each([
  ['', 'de_DE.UTF-8', 'en_GB.UTF-8', ','],
  ['', 'de_CH.UTF-8', 'de_DE.UTF-8', '.'],
  ['', '', 'fr_FR@euro', ','],
  ['C', 'de_DE', 'de_DE', '.'],
])('elsewhere, LC_ALL=%s LC_NUMERIC=%s LANG=%s gives "%s"', async (LC_ALL, LC_NUMERIC, LANG, mark) => {
  on('linux');
  for (const [name, value] of Object.entries({ LC_ALL, LC_NUMERIC, LANG })) vi.stubEnv(name, value);
  expect((await regionalFormat()).decimalMark).toBe(mark);
});
