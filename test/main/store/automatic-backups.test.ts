import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { AutomaticBackups } from '../../../src-main/api/automatic-backups.ts';
import { InputError } from '../../../src-engine/input-error.ts';
import { BACKUP_JOBS } from '../../../src-main/jobs/backup-jobs.ts';
import { worthKeeping } from '../../../src-main/store/backup-folder.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { addRun, listRuns } from '../../../src-main/store/runs.ts';
import { scratchFolder, swapfit } from '../cli/swapfit.ts';
import { EVERY_RUN, later, sampleRun } from '../runs.ts';

const scratch = scratchFolder();
const run = await sampleRun();
const opened = [];
let [count, saved, share, data] = [0, 0, '', ''];

const inThisProcess = (_, onReply) => ({
  send: ({ job, input }) =>
    BACKUP_JOBS[job](input).then(
      (output) => onReply({ output }),
      (error) => onReply({ failure: error.message, badInput: error instanceof InputError }),
    ),
  kill() {},
});

function start(engine = inThisProcess, waits = { afterChange: 1e6, afterFault: 1e6 }) {
  const database = openDatabase(join(data, 'swapfit.sqlite'));
  const backups = new AutomaticBackups(database, engine, waits);
  const save = (name = `run ${saved}`) => addRun(database, later(run, ++saved, { name }));
  const app = {
    backups,
    save,
    runs: () => listRuns(database, EVERY_RUN).runs.length,
    stop: () => (backups.stop(), database.close()),
    async work(times) {
      for (let turn = 0; turn < times; turn++) await (save(), backups.backUp());
    },
  };
  return (opened.push(app), app);
}

async function started(times) {
  const app = start();
  await app.backups.choose(share);
  await app.backups.backUp();
  await app.work(times);
  return app;
}

const wipe = (app) => (app.stop(), rmSync(data, { recursive: true }));
const runsInBackups = async ({ backups }) => (await backups.list()).map(({ runs }) => runs);
const files = () => readdirSync(share, { recursive: true }).map((name) => join(share, name));
const databases = () => files().filter((path) => path.endsWith('.sqlite'));

beforeEach(() => {
  [share, data] = [scratch(`share ${++count}`), scratch(`data ${count}`)];
  mkdirSync(share);
  for (const name of ['XDG_CONFIG_HOME', 'APPDATA', 'HOME']) vi.stubEnv(name, scratch('roaming'));
  vi.stubEnv('SWAPFIT_BACKUP_DIR', '');
});
afterEach(() => opened.splice(0).forEach((app) => app.stop()));

test('follow a change by themselves, and never copy the same database twice', async () => {
  const first = start(inThisProcess, { afterChange: 5, afterFault: 5 });
  await first.backups.choose(`"${share}" `);
  first.save();
  await expect.poll(() => first.backups.status().isDue, { timeout: 60_000 }).toBe(false);
  first.stop();
  const second = start();
  await second.backups.finish();
  expect(await runsInBackups(second)).toEqual([1]);
  // By SQLite's file format, these two bytes are 2 in WAL mode.
  expect([...readFileSync(databases()[0]).subarray(18, 20)]).toEqual([1, 1]);
});

test('keep the newest five, and leave all that is not theirs', async () => {
  const app = await started(1);
  const strangers = ['mine.sqlite', 'Swapfit 2020-01-01T00-00-00-000Z 00000000.sqlite'].map((name) =>
    join(dirname(databases()[0]), name),
  );
  for (const path of strangers) writeFileSync(path, 'kept');
  await app.work(6);
  expect(await runsInBackups(app)).toEqual([7, 6, 5, 4, 3]);
  expect(strangers.map((path) => readFileSync(path, 'utf8'))).toEqual(['kept', 'kept']);
  expect(files()).toHaveLength(1 + 2 + 2 * 5);
});

test('keep sixteen of a year of backups every four hours', () => {
  let kept = [];
  for (let hour = 0; hour < 365 * 24; hour += 4)
    kept = worthKeeping([...kept, `Swapfit ${new Date(Date.UTC(2025, 0, 1, hour)).toISOString().slice(0, 13)}`]);
  expect(kept.map((name) => name.slice(-8)).join(' ')).toBe(
    '07-31T20 08-31T20 09-30T20 10-31T20 11-30T20 12-25T20 12-26T20 12-27T20 12-28T20 12-29T20 12-30T20 ' +
      '12-31T04 12-31T08 12-31T12 12-31T16 12-31T20',
  );
});

test('outlast a wipe with their folder, and stay bounded over many', async () => {
  let app = await started(3);
  for (let day = 0; day < 2; day++) {
    wipe(app);
    app = start();
    app.save('Sample calibration');
    await app.backups.backUp();
    expect(app.backups.status()).toMatchObject({ folder: share, holdsWork: false });
    await app.backups.restore((await app.backups.list())[0].name);
    await app.work(2);
  }
  expect([app.runs(), await runsInBackups(app)]).toEqual([7, [7, 6, 5, 4, 3]]);
});

test("are not pushed out by a new database's, even in the same data folder", async () => {
  (await started(2)).stop();
  rmSync(join(data, 'swapfit.sqlite'));
  const afresh = start();
  await afresh.work(6);
  expect(await runsInBackups(afresh)).toEqual([6, 5, 4, 3, 2, 2, 1]);
});

test('of two computers that began alike leave each other alone', async () => {
  (await started(1)).stop();
  cpSync(data, scratch('second computer'), { recursive: true });
  const first = start();
  await first.work(1);
  const [own] = await first.backups.list();
  wipe(first);
  renameSync(scratch('second computer'), data);
  const second = start();
  await second.work(6);
  expect(await second.backups.list()).toContainEqual(own);
});

test('are not restored once damaged', async () => {
  const app = await started(1);
  appendFileSync(databases()[0], 'x');
  app.save();
  await expect(app.backups.restore((await app.backups.list())[0].name)).rejects.toThrow(
    /damaged.*Nothing was restored/,
  );
  await expect(app.backups.restore('../swapfit.sqlite')).rejects.toThrow(/is no longer in/);
  expect(app.runs()).toBe(2);
});

test('say that the share has gone, do not make it, and catch up when it is back', async () => {
  const app = await started(1);
  renameSync(share, `${share} away`);
  await app.work(2);
  expect(app.backups.status()).toMatchObject({ isDue: true, fault: expect.stringMatching(/cannot be found/) });
  expect(files).toThrow(/ENOENT/);
  renameSync(`${share} away`, share);
  await app.backups.backUp();
  expect([app.backups.status().fault, await runsInBackups(app)]).toEqual([undefined, [3, 1]]);
});

test('give up on a share that never answers, and let the app close', async () => {
  vi.stubEnv('SWAPFIT_BACKUP_DIR', share);
  const kill = vi.fn();
  const app = start(() => ({ send() {}, kill }), { forAnswer: 20, untilSlow: 1 });
  app.save();
  void app.backups.backUp();
  await expect(app.backups.list()).rejects.toThrow(/does not answer/);
  expect(app.backups.status().fault).toMatch(/taking long/);
  app.save();
  await app.backups.finish();
  expect([app.backups.status().isDue, app.runs(), kill.mock.calls.length]).toEqual([true, 2, 2]);
  await expect(app.backups.choose(undefined)).rejects.toThrow(/SWAPFIT_BACKUP_DIR sets/);
});

test('refuse a folder that cannot serve', async () => {
  const { backups } = start();
  await expect(backups.choose('backups')).rejects.toThrow(/not a full path/);
  await expect(backups.choose(join(share, 'none'))).rejects.toThrow(/cannot be found/);
  await expect(backups.choose(data)).rejects.toThrow(/would be lost with it/);
  expect(start().backups.status().folder).toBeUndefined();
});

test('follow --save, which succeeds even if they fail', async () => {
  vi.stubEnv('SWAPFIT_BACKUP_DIR', join(share, 'none'));
  const failed = await swapfit('calibrate', '--save', '--data-dir', data);
  expect([failed.status, failed.stderr]).toEqual([0, expect.stringMatching(/saved, but the automatic backup failed/)]);
  vi.stubEnv('SWAPFIT_BACKUP_DIR', share);
  await swapfit('calibrate', '--save', '--data-dir', data);
  expect(await runsInBackups(start())).toEqual([2]);
});
