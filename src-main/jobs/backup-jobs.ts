// All that touches the folder of automatic backups. An engine process that only computes never loads SQLite.
import type * as Folder from '../store/backup-folder.ts';

type Input<Name extends keyof typeof Folder> = Parameters<(typeof Folder)[Name]>[0];
const folder = (): Promise<typeof Folder> => import('../store/backup-folder.ts');

export const BACKUP_JOBS = {
  checkBackupFolder: async (place: Input<'checkWritable'>) => (await folder()).checkWritable(place),
  listBackups: async (place: Input<'listBackups'>) => (await folder()).listBackups(place),
  addBackup: async (place: Input<'addBackup'>) => (await folder()).addBackup(place),
  fetchBackup: async (place: Input<'fetchBackup'>) => (await folder()).fetchBackup(place),
};
