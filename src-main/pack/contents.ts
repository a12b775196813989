// The sealed files of a pack. The same close gives the same bytes, so a pack written again keeps its seal.
import { parse } from 'node:path';
import { setSentence, setVerdict } from '../../src-engine/exhibits/scenario-set.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { DEFAULT_PATHS, validationOptions } from '../../src-engine/simulation/options.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { failuresOf, type Deliverable } from '../export/close-facts.ts';
import { closeReportHtml } from '../export/close-report.ts';
import { closeSheets } from '../export/close-workbook.ts';
import { endingOf, safeFileName, type ExportChoice } from '../export/formats.ts';
import { gainToReport, runExport } from '../export/run-export.ts';
import { planSet, setPage, sourceOfRun, writeAndTest } from '../export/scenario-set.ts';
import { eachStressFile, stressFileStem, stressNamed } from '../export/stress-files.ts';
import { workbookBytes } from '../export/workbook.ts';
import type { Append } from '../files/atomic-file.ts';
import type { SourceFile } from '../files/source-file.ts';
import type { Close, ClosedEconomy } from '../records/close.ts';
import { validationOptionsOf } from '../records/house-rules.ts';
import type { Economy } from '../records/recipe.ts';
import type { RunDossier } from '../records/run.ts';
import { CLOSE_FILE, jsonText, RECIPE_FILE } from './manifest.ts';

export type AddFile = (
  path: string,
  content: string | Uint8Array | ((append: Append) => Promise<void>),
) => Promise<void>;

interface Currency {
  readonly currency: string;
  readonly folder: string;
  readonly run: RunDossier;
  readonly economy: Economy;
  readonly add: AddFile;
  readonly execution: Execution;
}

/** Numbers a name that Windows would take for one given before. */
function distinctNames(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let free = name;
    for (let count = 2; taken.has(free.toLowerCase()); count++) free = `${name} (${count})`;
    taken.add(free.toLowerCase());
    return free;
  };
}

/** A faulty template or set costs its own files, and not the whole pack. A fault of the disk is no InputError yet. */
async function attempt(
  about: Pick<Deliverable, 'currency' | 'path'>,
  write: () => Promise<Pick<Deliverable, 'text' | 'verdict'>>,
): Promise<Deliverable> {
  try {
    return { ...about, ...(await write()) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...about, verdict: 'failed', text: `Not written. ${error.message}` };
  }
}

async function addExports(of: Currency, sources: readonly SourceFile[]): Promise<Deliverable[]> {
  const { currency, run, economy, add } = of;
  const [distinct, delivered] = [distinctNames(), [] as Deliverable[]];
  for (const wanted of economy.exports ?? [{ format: 'json' }]) {
    const kind = 'template' in wanted ? safeFileName(parse(wanted.template).name) : wanted.format;
    const path = `${of.folder}/${distinct(`esg-${kind}`)}`;
    const write = async (): Promise<{ text: string }> => {
      const template = 'template' in wanted ? sources.find(({ name }) => name === wanted.template) : undefined;
      if ('template' in wanted && !template) throw new InputError(`The template ${wanted.template} was not found.`);
      const choice: ExportChoice = { format: 'json', ...wanted, template };
      // All are made before any is added, so that a refusal leaves no half of a set.
      const files: [string, string | Uint8Array][] = [];
      if (run.stresses) await eachStressFile(run, run.stresses, choice, (...file) => files.push(file));
      else files.push([`base.${endingOf(choice)}`, await runExport(run, choice)]);
      for (const [name, content] of files) await add(`${path}/${name}`, content);
      return { text: `ESG files: ${files.map(([name]) => name).join(', ')}` };
    };
    delivered.push(await attempt({ currency, path }, write));
  }
  return delivered;
}

async function addScenarioSets(of: Currency, { recipe }: Close): Promise<Deliverable[]> {
  const { currency, run, economy, add, execution } = of;
  const [distinct, delivered] = [distinctNames(), [] as Deliverable[]];
  const house = validationOptionsOf(recipe, economy, !!run.result.parameters.scales);
  const everyName = run.stresses?.runs.map(({ name }) => name) ?? [undefined];
  for (const { years, terms, stresses = [undefined], ...paths } of economy.scenarioSets ?? []) {
    for (const stress of stresses === 'all' ? everyName : stresses) {
      const path = `${of.folder}/scenarios/${distinct(stressFileStem(stress ?? 'base'))}.csv`;
      const write = async (): Promise<Pick<Deliverable, 'text' | 'verdict'>> => {
        // The house's tolerances apply, but not the paths of its validation.
        const options = validationOptions({ ...house, ...DEFAULT_PATHS, ...paths }, 1);
        const chosen = stressNamed(run, stress === 'base' && !run.stresses ? undefined : stress);
        const planned = planSet(sourceOfRun(run.name, chosen), { ...options, years, terms }, {});
        let set!: Awaited<ReturnType<typeof writeAndTest>>;
        await add(path, async (append) => void (set = await writeAndTest(append, planned, options, execution)));
        await add(`${path}.tests.html`, setPage({ ...set, file: parse(path).base }));
        return { verdict: setVerdict(set), text: `${set.paths} trials of ${years} years. ${setSentence(set)}` };
      };
      delivered.push(await attempt({ currency, path }, write));
    }
  }
  return delivered;
}

export async function addContents(
  add: AddFile,
  close: Close,
  sources: readonly SourceFile[],
  execution: Execution,
): Promise<Deliverable[]> {
  for (const { name, bytes } of sources) await add(name, bytes);
  await add(RECIPE_FILE, jsonText(close.recipe));
  await add(CLOSE_FILE, `${JSON.stringify(close)}\n`);
  const [distinct, delivered, economies] = [distinctNames(), [] as Deliverable[], [] as ClosedEconomy[]];
  for (const [index, closed] of close.economies.entries()) {
    execution.onProgress?.({ stage: 'Writing the pack', done: index, total: close.economies.length + 1 });
    const { currency, run } = closed;
    economies.push({ ...closed, run: run && { ...run, scaleGain: await gainToReport(run, execution) } });
    if (!run) continue;
    const folder = distinct(safeFileName(currency));
    await add(`${folder}/${folder}.swapfit`, await runExport(run, { format: 'run' }));
    if (closed.error !== undefined) continue;
    const of = { currency, folder, run, economy: close.recipe.economies[index], add, execution };
    delivered.push(...(await addExports(of, sources)), ...(await addScenarioSets(of, close)));
  }
  const shown = { ...close, economies };
  await add('report.html', closeReportHtml(shown, delivered));
  await add('workbook.xlsx', await workbookBytes(closeSheets(shown, delivered), new Date(close.createdAt)));
  const failures = failuresOf(close, delivered);
  if (failures.length > 0)
    await add(
      'FAILED.txt',
      ['Read report.html before you use any file of this pack.', '', ...failures, ''].join('\r\n'),
    );
  return delivered;
}
