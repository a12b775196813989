// The files that a command writes.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../src-engine/input-error.ts';
import { checkReplaceable, databasePath, isSameFile, protect, protectDatabase, writeAtomically } from '../api/files.ts';
import type { SheetOfTables } from '../api/keeping.ts';
import { packagePath } from '../product.ts';

/** Any other option that takes a `<file>` names an input, so a new one is safe until it is listed here. */
const OUTPUT_OPTIONS = ['--out', '--save-mapping', '--save-scenario-mapping'];

/** Runs before every command, so that no work is lost to a slip in a path. */
export function checkDestinations(command: Command): void {
  const outputs: string[] = [];
  for (const option of command.options.filter(({ flags }) => flags.includes('<file'))) {
    const paths = [(command.getOptionValue(option.attributeName()) as string | string[] | undefined) ?? []].flat();
    if (OUTPUT_OPTIONS.includes(option.long ?? '')) outputs.push(...paths);
    else for (const path of paths) protect(path, `one of the inputs (${option.long})`);
  }
  const { dataDir, outDir } = command.opts<{ dataDir?: string; outDir?: string }>();
  if (outputs.length === 0 && outDir === undefined) return;
  for (const folder of [dataDir, undefined]) protectDatabase(databasePath(folder));
  const sample = packagePath('resources/sample');
  for (const name of readdirSync(sample)) protect(join(sample, name), "a file of Swapfit's sample market");
  outputs.forEach((path, index) => {
    const folder = dirname(resolve(path));
    if (!existsSync(folder) || !statSync(folder).isDirectory())
      throw new InputError(`${path} could not be written: its folder does not exist.`);
    checkReplaceable(path);
    if (outputs.slice(0, index).some((earlier) => isSameFile(earlier, path)))
      throw new InputError(`${path} is given twice as an output. Give each a name of its own.`);
  });
}

export function checkEnding(path: string | undefined, ending: string): void {
  if (path !== undefined && !path.toLowerCase().endsWith(`.${ending}`))
    throw new InputError(`${path}: the name must end in .${ending}.`);
}

/** Leaving through `exit` removes a partial file. Call it only before writing: a handler cannot interrupt a computation. */
export function exitOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
}

export async function writeWorkbook(path: string, sheets: readonly SheetOfTables[]): Promise<void> {
  const { workbookBytes } = await import('../api/keeping.ts');
  await writeAtomically(path, await workbookBytes(sheets));
}
