import { existsSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { obtainPackage } from '../../resources/build/zip/windows-node.ts';
import { scratchFolder } from '../main/cli/swapfit.ts';
import { useMirror } from '../mirror.ts';

const [scratch, mirror] = [scratchFolder(), useMirror()];
/** Of "abc", from FIPS 180. */
const sha256 = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';
function obtain(cache, source = undefined) {
  vi.stubEnv('SWAPFIT_WINDOWS_NODE', source);
  return obtainPackage({ version: '1', url: `${mirror.url}/node.conda`, sha256 }, scratch(cache)).then(String);
}

test('downloads through a proxy, and again only if the cached copy is damaged', async () => {
  mirror.files['node.conda'] = 'abc';
  vi.stubEnv('HTTP_PROXY', mirror.proxy);
  expect([await obtain('kept'), await obtain('kept'), mirror.proxied]).toEqual(['abc', 'abc', 1]);
  scratch('kept/node.conda', 'ab');
  expect([await obtain('kept'), mirror.proxied]).toEqual(['abc', 2]);
});

test('takes a copy that is named, from a mirror or a file', async () => {
  mirror.files['copy'] = 'abc';
  expect([await obtain('a', `${mirror.url}/copy`), await obtain('b', scratch('file', 'abc'))]).toEqual(['abc', 'abc']);
  expect(mirror.asked).toEqual(['copy']);
});

test.each([
  ['abd', /is not node.conda: its SHA-256 is/],
  [undefined, /could not be downloaded .* 404 [^]*SWAPFIT_WINDOWS_NODE/],
  ['cut off', /could not be downloaded .*other side closed/],
])('keeps nothing of the answer %s', async (answer, message) => {
  mirror.files['node.conda'] = answer;
  await expect(obtain('never')).rejects.toThrow(message);
  expect(existsSync(scratch('never'))).toBe(false);
});
