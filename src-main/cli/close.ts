import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../src-engine/input-error.ts';
import { isSameFile } from '../api/files.ts';
import { withThreads } from '../api/threads.ts';
import type { Close } from '../records/close.ts';
import { firstIssue, NAME, NOTE } from '../records/fields.ts';
import { joinRemarks } from '../records/market.ts';
import type { SignOff } from '../records/sign-off.ts';
import { appendSignOff, systemAccount } from '../records/sign-off-log.ts';
import { dataFolderOption, jsonOption, readSource, threadsOption } from './arguments.ts';
import { closeJson, closeRemarks, closeText } from './close-summary.ts';
import { exitOnSignals } from './destinations.ts';
import { report, showProgress } from './output.ts';

interface CloseOptions {
  readonly outDir: string;
  readonly previous?: string;
  readonly by?: string;
  readonly comment?: string;
  readonly save?: boolean;
  readonly dataDir?: string;
  readonly threads?: number;
  readonly json?: boolean;
}

function preparerOf({ by = systemAccount(), comment = '' }: CloseOptions): { name: string; comment: string } {
  const [name, note] = [NAME.safeParse(by), NOTE.safeParse(comment)];
  if (!name.success) throw new InputError(`--by ${firstIssue(name.error)}.`);
  if (!note.success) throw new InputError(`--comment ${firstIssue(note.error)}.`);
  return { name: name.data, comment };
}

async function previousClose(path: string, outDir: string): Promise<Close> {
  const way = relative(resolve(path), resolve(outDir));
  if (isSameFile(path, outDir) || !(way.split(sep)[0] === '..' || isAbsolute(way)))
    throw new InputError(`${outDir} would change last quarter's pack. Give --out-dir a folder outside ${path}.`);
  const { close, problems } = (await import('../api/pack.ts')).readPack(path);
  if (problems.length > 0)
    throw new InputError(
      `${path} is not intact, so it cannot serve as last quarter's close. ${problems[0]} "swapfit verify" lists all that changed.`,
    );
  return close;
}

async function closeQuarter(path: string, options: CloseOptions): Promise<void> {
  const { outDir, dataDir } = options;
  const { readRecipe, runClose, zipOfPack } = await import('../api/closing.ts');
  const { checkPackDestination, writePack } = await import('../api/pack.ts');
  const store = options.save ? await import('../api/keeping.ts') : undefined;
  const [recipe, preparer] = [readRecipe(readSource(path)), preparerOf(options)];
  const previous = options.previous === undefined ? undefined : await previousClose(options.previous, outDir);
  // Neither a folder in the way nor a store that does not open is to be found only after the work.
  checkPackDestination(outDir);
  store?.withStore(dataDir, () => undefined);

  const open = (file: string): ReturnType<typeof readSource> =>
    readSource(isAbsolute(file) ? file : join(dirname(path), file));
  let log: readonly SignOff[] = [];
  const logOf = (seal: string): readonly SignOff[] =>
    (log = appendSignOff([], { action: 'prepared', ...preparer, seal }));
  const { close, seal, files, warnings } = await withThreads(options.threads, async (workers) => {
    const execution = { workers, onProgress: showProgress };
    const closed = await runClose(recipe, open, previous, execution);
    exitOnSignals();
    return { close: closed.close, ...(await writePack(outDir, { ...closed, log: logOf }, execution)) };
  });
  report(
    options.json,
    { ...closeJson(close), seal, files },
    joinRemarks(closeRemarks(close), { warnings }),
    () =>
      `${closeText(close)}\n\nThe pack is in ${outDir}: ${files.length} files. Read report.html first.\nSeal: ${seal}`,
  );
  if (!store) return;
  const zip = zipOfPack(outDir, files);
  const id = store.withStore(dataDir, (database) => store.saveClose(database, { close, seal, zip, log, warnings }));
  console.error(`Saved as close #${id}, with each currency's run.`);
}

export function addClose(program: Command): void {
  program
    .command('close')
    .description("calibrate, stress, validate and judge every currency of a recipe, and write the quarter's pack")
    .summary("run a quarter's close from a recipe, and write its pack")
    .argument('<recipe>', 'a JSON file that names the date, the currencies and their files')
    .requiredOption('--out-dir <dir>', 'the folder of the pack, or a name that ends in .zip')
    .option('--previous <dir>', "last quarter's pack: stay near it, check the data against it, and explain the change")
    .option('--by <name>', 'who prepared the close (default: the system account)')
    .option('--comment <text>', "the preparer's comment")
    .option('--save', "add the close and its runs to the app's history")
    .addOption(dataFolderOption())
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(closeQuarter);
}
