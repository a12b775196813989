import { chmodSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { deliver } from '../../../src-main/api/call.ts';
import { writeAtomically } from '../../../src-main/files/atomic-file.ts';
import { writeTogether } from '../../../src-main/files/file-set.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { scratchFolder } from '../cli/swapfit.ts';

vi.mock('node:fs', async (original) => {
  const real = await original();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});

vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');

const [single, together, app] = [scratchFolder(), scratchFolder(), scratchFolder()];
const fault = (code) => Object.assign(new Error(code), { code });
const contents = (folder) =>
  Object.fromEntries(readdirSync(folder('')).map((name) => [name, readFileSync(folder(name), 'utf8')]));

const rename = renameSync.getMockImplementation();

/** That rename fails however often it is tried. */
function lockAtRename(count) {
  let [passed, locked] = [0, undefined];
  renameSync.mockImplementation((from, to) => {
    if (passed++ === count) locked = from;
    if (from === locked) throw fault('EBUSY');
    rename(from, to);
  });
}

test('a full disk or a file that Excel has locked is named, and the old file stays', async () => {
  const path = single('out.xlsx', 'old');
  await expect(
    writeAtomically(path, async (append) => (append('half'), Promise.reject(fault('ENOSPC')))),
  ).rejects.toThrow(/out.xlsx could not be written: the disk is full/);
  lockAtRename(0);
  await expect(writeAtomically(path, 'new')).rejects.toThrow(/open in another program, such as Excel/);
  expect(contents(single)).toEqual({ 'out.xlsx': 'old' });
});

test('files that belong together are all old or all new, whichever step fails', async () => {
  const old = { a: 'old a', b: 'old b', gone: 'old' };
  for (const [name, text] of Object.entries(old)) together(name, text);
  const write = () =>
    writeTogether(async (set) => {
      for (const name of ['a', 'b', 'c']) await set.add(together(name), 'new');
      set.retire(together('gone'));
    });
  // Three files leave, and three come.
  for (let step = 0; step < 6; step++) {
    lockAtRename(step);
    await expect(write()).rejects.toThrow(/open in another program/);
    expect(contents(together)).toEqual(old);
  }
  lockAtRename(-1);
  await write();
  expect(contents(together)).toEqual({ a: 'new', b: 'new', c: 'new' });
});

test("the app's exports replace neither a read-only file nor the database", async () => {
  const database = openDatabase(app('swapfit.sqlite'));
  chmodSync(app('signed.xlsx', 'signed'), 0o444);
  const write = vi.fn();
  const saveAs = (name) => deliver({ host: { deliver: (_, to) => to(app(name)) } }, 'run', 'xlsx', write);
  await expect(saveAs('signed.xlsx')).rejects.toThrow(/signed.xlsx is read-only/);
  await expect(saveAs('swapfit.sqlite-wal')).rejects.toThrow(/part of Swapfit's database/);
  expect(write).not.toHaveBeenCalled();
  database.close();
});
