// The application as a whole: its start, its files and its database.
import { dirname } from 'node:path';
import { z } from 'zod';
import { DEFAULT_SETTINGS } from '../../src-engine/calibration/problem/settings.ts';
import { writeAtomically } from '../files/atomic-file.ts';
import { VERSION } from '../product.ts';
import { marketName } from '../records/market.ts';
import { newRun } from '../records/run.ts';
import { SAMPLE_RUN_NAME } from '../store/backup-line.ts';
import { backUp } from '../store/backups.ts';
import { listCloses } from '../store/closes.ts';
import { changePreferences, CHOICES, readPreferences } from '../store/preferences.ts';
import { addRun } from '../store/runs.ts';
import { hasEverHeldSnapshots } from '../store/snapshots.ts';
import { call, deliver, ID } from './call.ts';
import { regionalFormat } from './regional-format.ts';
import { LARGEST_UPLOAD_BYTES } from './staged-files.ts';

export const DATA_CALLS = {
  /** In a new data folder, first calibrates the sample. */
  start: call({}, async (_, { database, once }) => {
    await once(async (compute) => {
      if (hasEverHeldSnapshots(database)) return;
      const market = await compute('sampleMarket', undefined);
      const result = await compute('calibrate', { market, settings: DEFAULT_SETTINGS });
      addRun(database, newRun({ name: marketName(market), market }, DEFAULT_SETTINGS, result, SAMPLE_RUN_NAME));
    });
    return {
      version: VERSION,
      dataFolder: dirname(database.name),
      largestUploadBytes: LARGEST_UPLOAD_BYTES,
      hasCloses: listCloses(database).length > 0,
    };
  }),
  cancel: call({ ticket: z.string().max(100) }, ({ ticket }, { cancel }) => cancel(ticket)),
  stageFile: call(
    {
      name: z.string().min(1).max(500),
      bytes: z.instanceof(Uint8Array).refine(({ length }) => length <= LARGEST_UPLOAD_BYTES, 'must be at most 512 MB'),
    },
    ({ name, bytes }, { staged }) => staged.add(name, bytes),
  ),
  savePicture: call({ file: ID, name: z.string().max(500) }, ({ file, name }, context) => {
    const { bytes } = context.staged.take(file);
    return deliver(context, name, 'png', ({ path }) => writeAtomically(path, bytes));
  }),
  backUp: call({}, (_, context) =>
    deliver(context, `Swapfit backup ${new Date().toISOString().slice(0, 10)}`, 'sqlite', ({ path }) =>
      backUp(context.database, path),
    ),
  ),
  restore: call({ file: ID }, async ({ file }, { backups, staged }) => ({
    before: await backups.restore(staged.take(file)),
  })),
  backupStatus: call({}, (_, { backups, host }) => ({ ...backups.status(), hasDialog: !!host.chooseFolder })),
  /** Without a path, the host asks for one. */
  chooseBackupFolder: call({ path: z.string().trim().min(1).max(1000).optional() }, async ({ path }, context) => {
    const folder = path ?? (await context.host.chooseFolder?.('Folder for automatic backups'));
    if (folder) await context.backups.choose(folder);
  }),
  stopBackups: call({}, (_, { backups }) => backups.choose(undefined)),
  catchUpBackups: call({}, (_, { backups }) => backups.backUp()),
  listBackups: call({}, (_, { backups }) => backups.list()),
  restoreAutomatic: call({ name: z.string().max(100) }, async ({ name }, { backups }) => ({
    before: await backups.restore(name),
  })),
  getChoices: call({}, (_, { database }) => readPreferences(dirname(database.name)).choices),
  keepChoices: call({ choices: CHOICES }, ({ choices }, { database }) =>
    changePreferences(dirname(database.name), (now) => ({ ...now, choices: { ...now.choices, ...choices } })),
  ),
  regionalFormat: call({}, (_, { host }) => regionalFormat(host.systemLocale?.())),
};
