// All that an engine process can be asked to do. Input and output are plain data.
import { analyseChange, type ChangeEnd } from '../../src-engine/calibration/batches/change.ts';
import { assess } from '../../src-engine/calibration/calibrate.ts';
import type { StudyPlan } from '../../src-engine/calibration/problem/settings.ts';
import { study } from '../../src-engine/calibration/paper/study.ts';
import { scaleGain } from '../../src-engine/calibration/scale-gain.ts';
import { withLeftOutVols } from '../../src-engine/calibration/result/left-out-vols.ts';
import type { ScenarioSet } from '../../src-engine/exhibits/scenario-set.ts';
import type { SetFormat } from '../../src-engine/exhibits/set-layouts.ts';
import type { Market } from '../../src-engine/market/market.ts';
import type { Parameters } from '../../src-engine/model/parameters.ts';
import type { ScenarioOptions, ValidationOptions } from '../../src-engine/simulation/options.ts';
import { validate } from '../../src-engine/simulation/validate.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { stressWorkbook } from '../export/evidence-sheets.ts';
import type { ExportChoice } from '../export/formats.ts';
import { runExport } from '../export/run-export.ts';
import { planSet, setPage, sourceOfRun, writePageBeside, writeSet, type PlannedSet } from '../export/scenario-set.ts';
import { stressedRun, stressNamed, writeStressArchive } from '../export/stress-files.ts';
import { workbookBytes, type SheetOfTables } from '../export/workbook.ts';
import { writeAtomically, type Destination } from '../files/atomic-file.ts';
import type { SourceFile } from '../files/source-file.ts';
import { loadingsByPca } from '../import/controls/read-history.ts';
import { readLoadings } from '../import/controls/read-loadings.ts';
import { readWeights } from '../import/controls/read-weights.ts';
import { readMapping } from '../import/json-file.ts';
import { previewImport, type DraftFile } from '../import/preview.ts';
import { readScales } from '../import/read-parameters.ts';
import { sampleMarket } from '../import/sample-market.ts';
import { readScenarioMapping } from '../import/scenarios/mapping.ts';
import { testScenarioFile } from '../import/scenarios/test-scenario-file.ts';
import type { Analyses } from '../records/analyses.ts';
import type { Hints } from '../records/hints.ts';
import type { RunDossier } from '../records/run.ts';
import type { ScenarioChoices } from '../records/scenario-source.ts';
import { BACKUP_JOBS } from './backup-jobs.ts';
import { CLOSE_JOBS } from './close/close-jobs.ts';
import { LARGE_BATCH_JOBS } from './large-batch-jobs.ts';
import { openRunFile } from './recheck.ts';
import { calibrateInFull, repeat, type Posed } from './repeating.ts';
import { planStresses, stressRun } from './stressing.ts';

interface OfRun {
  readonly run: RunDossier;
}

interface OfBatch extends OfRun {
  readonly batch: Analyses['stresses'];
}

const write = (to: Destination, content: string | Uint8Array): Promise<void> =>
  writeAtomically(to.path, content, to.partial);

export const JOBS = {
  ...BACKUP_JOBS,
  ...CLOSE_JOBS,
  ...LARGE_BATCH_JOBS,
  sampleMarket,
  readMapping,
  openRunFile,
  previewImport: ({ files, hints }: { files: readonly DraftFile[]; hints: Hints }) => previewImport(files, hints),
  calibrate: calibrateInFull,
  repeat,
  assess: ({ market, settings, parameters }: Posed & { parameters: Parameters }) =>
    withLeftOutVols(market, settings, assess(market, parameters, settings)),
  exportRun: async (
    { run, choice, to }: { run: RunDossier; choice: ExportChoice; to: Destination },
    execution: Execution,
  ) => write(to, await runExport(run, choice, execution)),
  analyseChange: ({ earlier, later }: { earlier: ChangeEnd; later: ChangeEnd }, execution: Execution) =>
    analyseChange(earlier, later, execution),
  exportSheets: async ({ sheets, to }: { sheets: readonly SheetOfTables[]; to: Destination }) =>
    write(to, await workbookBytes(sheets)),
  study: ({ market, settings, plan }: Posed & { plan: StudyPlan }, execution: Execution) =>
    study(market, settings, plan, execution),
  validate: async (input: OfRun & { stress?: string; options: Partial<ValidationOptions> }, execution: Execution) => {
    const { run, stress } = stressNamed(input.run, input.stress);
    return { ...(await validate(run.market, run.result.parameters, run.settings, input.options, execution)), stress };
  },
  scaleGain: ({ run }: OfRun, execution: Execution) => scaleGain(run.market, run.settings, run.result, execution),
  readScales,
  planSet: ({
    run,
    stress,
    options,
    format,
  }: OfRun & { stress?: string; options: ScenarioOptions; format: Partial<SetFormat> }) => {
    const chosen = stressNamed(run, stress);
    return { planned: planSet(sourceOfRun(run.name, chosen), options, format), market: chosen.run.market };
  },
  writeSet: ({ to, planned }: { to: Destination; planned: PlannedSet }, execution: Execution) =>
    writeSet(to, planned, {}, execution),
  writePageBeside: ({ path, set }: { path: string; set: ScenarioSet }) => writePageBeside(path, set),
  exportSetTests: ({ set, to }: { set: ScenarioSet; to: Destination }) => write(to, setPage(set)),
  stress: (
    {
      run,
      table,
      regime,
      ...options
    }: OfRun & { table?: SourceFile } & Pick<Analyses['stresses'], 'regime' | 'nearBase' | 'search'>,
    execution: Execution,
  ) => stressRun(run, planStresses(run.market, table, regime), execution, options),
  stressedRuns: ({ run, batch, indices }: OfBatch & { indices: readonly number[] }) =>
    indices.map((index) => stressedRun(run, batch, index)),
  exportStresses: async ({ run, batch, to }: OfBatch & { to: Destination }) =>
    write(to, await workbookBytes(stressWorkbook(run, batch))),
  exportStressFiles: (
    { run, batch, choice, to }: OfBatch & { choice: ExportChoice; to: Destination },
    execution: Execution,
  ) => writeStressArchive(to, run, batch, choice, execution),
  testScenarioFile: (
    {
      run,
      path,
      name,
      ...chosen
    }: OfRun & { path: string; name: string; choices: ScenarioChoices; options: Partial<ValidationOptions> },
    execution: Execution,
  ) =>
    testScenarioFile(
      path,
      name,
      run.market,
      { parameters: run.result.parameters, settings: run.settings, ...chosen },
      execution,
    ),
  readScenarioMapping,
  readLoadings,
  readWeights: ({ file, quotes }: { file: SourceFile; quotes: Market['quotes'] }) => readWeights(file, quotes),
  loadingsByPca: ({
    file,
    factors,
    shift,
    hints,
  }: {
    file: SourceFile;
    factors: number;
    shift: number;
    hints: Hints;
  }) => loadingsByPca(file, factors, shift, hints),
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = (typeof JOBS)[Name] extends (
  input: infer Input,
  execution: Execution,
) => unknown
  ? Input
  : never;
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
