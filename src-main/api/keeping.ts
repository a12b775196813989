// Exports and the store, for the command line. It loads this only when asked to keep something.
import { InputError } from '../../src-engine/input-error.ts';
import { firstIssue, NAME } from '../records/fields.ts';
import { databasePath } from '../store/data-folder.ts';
import { openDatabase, storeFault, type Database } from '../store/database.ts';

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

export function withStore<Result>(folder: string | undefined, work: (database: Database) => Result): Result {
  const database = openDatabase(databasePath(folder));
  try {
    return work(database);
  } catch (error) {
    throw storeFault(database.name, error);
  } finally {
    database.close();
  }
}
export { joinShards } from '../jobs/joining.ts';
