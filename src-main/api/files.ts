export { discard, makeFolder, partialPath, writeAtomically, writeFault } from '../files/atomic-file.ts';
export { writeTogether, type FileSet } from '../files/file-set.ts';
export { checkReplaceable, protect } from '../files/replaceable.ts';
export { canonicalPath, isSameFile } from '../files/same-file.ts';
export { databasePath, dataFolder, isUsualDataFolder, protectDatabase, receiptFolder } from '../store/data-folder.ts';
export { formatOfPath, RUN_FORMATS, type ExportChoice, type RunFormat } from '../export/formats.ts';
export type { EarlierRun } from '../records/run.ts';
export { planSet, sourceOfRun, writePageBeside, writeSet, type SetSource } from '../export/scenario-set.ts';
export { baseName, checkFileSize, readFault, type SourceFile } from '../files/source-file.ts';
