// The options that write a run to files or to the store.
import { Option, type Command } from 'commander';
import type { Calibration } from '../../src-engine/calibration/calibrate.ts';
import type { Settings } from '../../src-engine/calibration/problem/settings.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { formatOfPath, RUN_FORMATS, writeTogether, type RunFormat } from '../api/files.ts';
import type { Evidence } from '../api/keeping.ts';
import { marketName, type ImportedMarket } from '../api/market.ts';
import { dataFolderOption, readSource } from './arguments.ts';
import { exitOnSignals } from './destinations.ts';

export interface KeepOptions {
  readonly out?: readonly string[];
  readonly format?: RunFormat;
  readonly template?: string;
  readonly decimalComma?: boolean;
  readonly save?: boolean;
  readonly name?: string;
  readonly dataDir?: string;
}

const ENDINGS = Object.values(RUN_FORMATS)
  .map((ending) => `.${ending}`)
  .join(', ');

export function withKeepOptions(command: Command): Command {
  const options = [
    new Option('--out <file...>', `export the run; each file's ending picks its format: ${ENDINGS}`),
    new Option('--format <name>', 'the format, whatever the ending').choices(Object.keys(RUN_FORMATS)),
    new Option('--template <file>', 'fill this text or xlsx file, with placeholders such as {{kappa}}, into --out'),
    new Option('--decimal-comma', 'in a CSV or a text template'),
    new Option('--save', "add the run to the app's history"),
    new Option('--name <text>', "the run's name"),
    dataFolderOption(),
  ];
  for (const option of options) command.addOption(option.helpGroup('Keeping the result:'));
  return command;
}

/** Before any work is done. */
export function checkKeepOptions(options: KeepOptions): void {
  const { out = [], format, template } = options;
  if (out.length === 0 && (format || template))
    throw new InputError(`${format ? '--format' : '--template'} needs --out, the file to write.`);
  const unknown = out.find((path) => !format && !template && !formatOfPath(path));
  if (unknown) throw new InputError(`${unknown}: the ending names no format. Use ${ENDINGS}, or give --format.`);
}

/** Gives the run's number in the store, if it was saved. */
export async function keep(
  options: KeepOptions,
  market: ImportedMarket,
  settings: Settings,
  result: Calibration,
  evidence: Evidence,
): Promise<number | undefined> {
  if (!options.out && !options.save) return undefined;
  const { addEvidence, checkedName, newRun, runExport, withStore } = await import('../api/keeping.ts');
  const run = newRun({ name: marketName(market), market }, settings, result, checkedName(options.name));
  const id = options.save ? withStore(options.dataDir, (database) => addEvidence(database, run, evidence)) : undefined;
  if (id) console.error(`Saved as run #${id}.`);
  const template = options.template === undefined ? undefined : readSource(options.template);
  exitOnSignals();
  await writeTogether(async (set) => {
    for (const path of options.out ?? []) {
      const format = options.format ?? formatOfPath(path) ?? 'json';
      await set.add(
        path,
        await runExport({ ...run, ...evidence }, { format, template, decimalComma: options.decimalComma }),
      );
    }
  });
  return id;
}
