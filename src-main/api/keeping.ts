// Exports and the store, for the command line. It loads this only when asked to keep something.
import { InputError } from '../../src-engine/input-error.ts';
import { startNodeEngine } from '../jobs/engine-pool.ts';
import { firstIssue, NAME } from '../records/fields.ts';
import { changeMark } from '../store/backup-line.ts';
import { databasePath } from '../store/data-folder.ts';
import { openDatabase, storeFault, type Database } from '../store/database.ts';
import { AutomaticBackups } from './automatic-backups.ts';

export { stressWorkbook, validationSheets } from '../export/evidence-sheets.ts';
export type { Analyses } from '../records/analyses.ts';
export type { RunDossier } from '../records/run.ts';
export { gainToReport, runExport } from '../export/run-export.ts';
export { runSheets } from '../export/run-workbook.ts';
export { stressNamed } from '../export/stress-files.ts';
export { checkStressFolder, writeStressFolder } from '../export/stress-folder.ts';
export { studySheets } from '../export/study-workbook.ts';
export { workbookBytes, type SheetOfTables } from '../export/workbook.ts';
export { addAnalysis } from '../store/analyses.ts';
export { saveClose } from '../store/closes.ts';
export { addEvidence, addScenarioSet, getDossier, type Evidence } from '../store/evidence.ts';
export { addRun, getEarlierRun } from '../store/runs.ts';
export { addSnapshot } from '../store/snapshots.ts';
export { newRun } from '../records/run.ts';

export function checkedName(name: string | undefined): string | undefined {
  const parsed = NAME.optional().safeParse(name);
  if (!parsed.success) throw new InputError(`--name ${firstIssue(parsed.error)}.`);
  return parsed.data;
}

async function backUpAutomatically(folder: string | undefined): Promise<void> {
  const database = openDatabase(databasePath(folder));
  const backups = new AutomaticBackups(database, startNodeEngine);
  await backups.finish();
  const { fault } = backups.status();
  database.close();
  if (fault) console.error(`Warning: this is saved, but the automatic backup failed. ${fault}`);
}

/** What it saves is backed up once the command has done all else. */
export function withStore<Result>(folder: string | undefined, work: (database: Database) => Result): Result {
  const database = openDatabase(databasePath(folder));
  try {
    const before = changeMark(database);
    const result = work(database);
    if (changeMark(database) !== before && new AutomaticBackups(database, startNodeEngine).isDue)
      process.once('beforeExit', () => void backUpAutomatically(folder).catch(console.error));
    return result;
  } catch (error) {
    throw storeFault(database.name, error);
  } finally {
    database.close();
  }
}
export { joinShards } from '../jobs/joining.ts';
