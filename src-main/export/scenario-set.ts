// A scenario set with its own tests, and the page that goes with it.
import type { Settings } from '../../src-engine/calibration/problem/settings.ts';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { ILLUSTRATIVE } from '../../src-engine/exhibits/dossier.ts';
import { factTable } from '../../src-engine/exhibits/exhibit.ts';
import {
  RATES_ONLY,
  setCharts,
  setFacts,
  setNotes,
  setSentence,
  setTables,
  setTone,
  type ScenarioSet,
} from '../../src-engine/exhibits/scenario-set.ts';
import { setFormat, type SetFormat } from '../../src-engine/exhibits/set-layouts.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { basisText, type CurveBasis } from '../../src-engine/market/basis.ts';
import type { Market } from '../../src-engine/market/market.ts';
import { ALL_PARAMETERS, type Parameters } from '../../src-engine/model/parameters.ts';
import type { ScenarioOptions, ValidationOptions } from '../../src-engine/simulation/options.ts';
import { explosionsOf, planScenarios, type ScenarioPlan } from '../../src-engine/simulation/scenarios.ts';
import { testSet } from '../../src-engine/simulation/set-tests.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { writeAtomically, type Append, type Destination } from '../files/atomic-file.ts';
import { VERSION } from '../product.ts';
import type { RunDossier } from '../records/run.ts';
import { SCALE_LISTS } from '../records/scale-names.ts';
import { chartsHtml } from './report-chart.ts';
import { htmlPage, paragraph, tableHtml } from './report-page.ts';
import { writeScenarios } from './scenario-file.ts';

/** What a set is made from. Its market may be a curve alone. */
export interface SetSource {
  readonly source: string;
  readonly stress?: string;
  readonly market: Pick<Market, 'curve'> & Partial<Market> & { readonly currency?: string; readonly date?: string };
  readonly basis: CurveBasis;
  readonly parameters: Parameters;
  readonly settings: Partial<Settings> & Pick<Settings, 'loadings' | 'loadingsSource'>;
}

export interface PlannedSet extends SetSource {
  readonly plan: ScenarioPlan;
  readonly format: SetFormat;
}

export function sourceOfRun(name: string, { run, stress }: { run: RunDossier; stress?: string }): SetSource {
  const { market, settings, result } = run;
  const source = market.illustrative ? `${name}. ${ILLUSTRATIVE}` : name;
  return { source, stress, market, basis: basisOf(market), parameters: result.parameters, settings };
}

/** All that can be refused is refused here, before a file is chosen or touched. */
export function planSet(from: SetSource, options: ScenarioOptions, chosen: Partial<SetFormat>): PlannedSet {
  const { market, basis, parameters, settings } = from;
  const plan = planScenarios(market.curve, parameters, settings.loadings, options);
  const known = { currency: market.currency ?? basis.currency, date: market.date ?? basis.date };
  return { ...from, plan, format: setFormat(chosen, known, plan.terms) };
}

export async function writeAndTest(
  append: Append,
  { source, stress, market, basis, parameters, settings, plan, format }: PlannedSet,
  options: Partial<ValidationOptions>,
  execution: Execution,
): Promise<ScenarioSet> {
  const { sha256, exploded } = await writeScenarios(append, plan, format, execution);
  const tested = await testSet(market, settings, plan, options, execution);
  const { paths, terms, model } = plan;
  const { years, seed, stepsPerYear, generator = 'philox' } = model;
  return {
    ...{ source, stress, sha256, format, parameters, paths, years, terms, seed, stepsPerYear, generator, ...tested },
    curve: basisText(basis),
    loadings: settings.loadingsSource,
    version: VERSION,
    warnings: [...plan.warnings, ...explosionsOf(plan, exploded), ...tested.warnings],
  };
}

/** The file takes its name only once it is tested, so a cancelled job leaves no set without its tests. */
export async function writeSet(
  to: Destination,
  planned: PlannedSet,
  options: Partial<ValidationOptions>,
  execution: Execution,
): Promise<ScenarioSet> {
  let set!: ScenarioSet;
  await writeAtomically(
    to.path,
    async (append) => void (set = await writeAndTest(append, planned, options, execution)),
    to.partial,
  );
  return set;
}

export function setPage(set: ScenarioSet): string {
  const { parameters } = set;
  const [verdicts, ...details] = setTables(set).map(tableHtml);
  const used = factTable('Parameters', [
    ...ALL_PARAMETERS.map((name) => [name, String(parameters[name])] as const),
    ...SCALE_LISTS.map(({ key, term }) => [`Scales by ${term}`, parameters.scales?.[key].join(', ')] as const),
  ]);
  const title = 'Tests of a scenario set';
  return htmlPage(
    title,
    [
      `<h1>${title}</h1>`,
      paragraph(RATES_ONLY),
      paragraph(setSentence(set), setTone(set)),
      ...setNotes(set).map((note) => paragraph(note)),
      ...set.warnings.map((warning) => paragraph(warning, 'flag')),
      verdicts ?? '',
      ...[setFacts(set), used].map(tableHtml),
      ...chartsHtml(setCharts(set)),
      ...details,
    ],
    'Swapfit scenario set',
  );
}

/** The set is whole by now, so a page that cannot be written is a warning. */
export async function writePageBeside(
  path: string,
  set: ScenarioSet,
): Promise<{ testsFile?: string; warnings: readonly string[] }> {
  const testsFile = `${path}.tests.html`;
  try {
    await writeAtomically(testsFile, setPage(set));
    return { testsFile, warnings: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { warnings: [`The set was written, but not the page of its tests. ${error.message}`] };
  }
}
