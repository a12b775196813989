// A run with its evidence: how it is gathered for export, and how it is stored.
import { setSummary, type ScenarioSet } from '../../src-engine/exhibits/scenario-set.ts';
import { spreadLabel } from '../../src-engine/exhibits/spread.ts';
import { batchLabel, newestOfOtherKind } from '../../src-engine/exhibits/stresses.ts';
import { testedFileLabel } from '../../src-engine/exhibits/tested-file.ts';
import { validationSummary } from '../../src-engine/exhibits/validation.ts';
import { describeStress } from '../../src-engine/market/stress.ts';
import type { Analyses } from '../records/analyses.ts';
import { newestStresses, type Evidence, type RunDossier } from '../records/run.ts';
import { addAnalysis, getAnalysis, listAnalyses, type AnalysisKind, type Owner } from './analyses.ts';
import type { Database } from './database.ts';
import { addRun, getRun, getRunHeader } from './runs.ts';
import { getSignOffs, sealedAnalyses } from './sign-offs.ts';

export type { Evidence };

export function ownerOf(database: Database, runId: number): Owner {
  return { runId, snapshotId: getRunHeader(database, runId).snapshotId };
}

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

function newestOfEachFile(tests: readonly Analyses['fileValidation'][]): Evidence['fileValidations'] {
  const newest = new Map(
    tests.flatMap(({ source, ...rest }) =>
      source ? [[`${source.sha256} ${source.economy}`, { ...rest, source }] as const] : [],
    ),
  );
  return unlessEmpty([...newest.values()]);
}

/** With its newest evidence, or while it is approved with the evidence that was sealed, and later work beside it. */
export function getDossier(database: Database, runId: number): RunDossier {
  const { snapshotId, name, note, approved, createdAt, version, marketName, market, settings, result } = getRun(
    database,
    runId,
  );
  const sealed = sealedAnalyses(database, runId);
  /** Oldest first. */
  const idsOf = (kind: AnalysisKind, later: boolean): number[] => {
    const ids = listAnalyses(database, kind, { snapshotId, runId })
      .map(({ id }) => id)
      .reverse();
    if (later) return sealed ? ids.filter((id) => !sealed.includes(id)) : [];
    return sealed?.filter((id) => ids.includes(id)) ?? ids;
  };
  const all = <Kind extends AnalysisKind>(kind: Kind, later: boolean = false): Analyses[Kind][] =>
    idsOf(kind, later).map((id) => getAnalysis(database, kind, id).body);
  const newest = <Kind extends AnalysisKind>(kind: Kind, later: boolean = false): Analyses[Kind] | undefined => {
    const id = idsOf(kind, later).at(-1);
    return id === undefined ? undefined : getAnalysis(database, kind, id).body;
  };
  const [validations, batches] = [all('validation'), all('stresses')];
  const after = {
    validations: [...all('validation', true), ...all('fileValidation', true)],
    stresses: newest('stresses', true),
  };
  return {
    ...{ name, note, approved, createdAt, version, marketName, market, settings, result },
    validation: validations.at(-1),
    fileValidations: newestOfEachFile(all('fileValidation')),
    stresses: batches.at(-1),
    otherStresses: newestOfOtherKind(batches),
    scaleGain: newest('scaleGain'),
    earlierValidations: unlessEmpty(validations.slice(0, -1)),
    afterApproval: after.validations.length > 0 || after.stresses ? after : undefined,
    signOffs: unlessEmpty(getSignOffs(database, 'run', runId)),
    notRecomputed: unlessEmpty([...all('notRecomputed'), ...all('notRecomputed', true)].flat()),
    evidenceProblems: newest('evidenceProblems') ?? newest('evidenceProblems', true),
  };
}

/** How the summary of a stress's validation starts. A later batch may give the name to another stress, or fit it otherwise. */
export function stressOpening(run: RunDossier, name: string): string {
  const stresses = newestStresses(run);
  const stress = stresses?.runs.find((one) => one.name === name)?.stress;
  return `${JSON.stringify(name)} (${stress ? describeStress(stress) : 'unknown'}${stresses?.nearBase ? ', near the base' : ''}), `;
}

/** The run is found by its content, or added, so a restore during a slow job cannot misplace the result. */
function addToRun<Kind extends AnalysisKind>(
  database: Database,
  run: RunDossier,
  kind: Kind,
  summary: string,
  body: Analyses[Kind],
): { runId: number; id: number } {
  return database
    .transaction(() => {
      const runId = addRun(database, run);
      return { runId, id: addAnalysis(database, kind, ownerOf(database, runId), summary, body) };
    })
    .immediate();
}

export function addScenarioSet(database: Database, run: RunDossier, set: ScenarioSet): number {
  return addToRun(database, run, 'scenarioSet', setSummary(set), set).runId;
}

/** Gives the number of the analysis. */
export function addLargeBatch(database: Database, run: RunDossier, batch: Analyses['largeBatch']): number {
  return addToRun(database, run, 'largeBatch', `${spreadLabel(batch.spread, batch)}, from ${batch.table.name}`, batch)
    .id;
}

/** Gives the analyses that hold it, whether they are new or were here already. */
export function storeEvidence(
  database: Database,
  runId: number,
  run: RunDossier,
  { validation, fileValidations = [], stresses, otherStresses, scaleGain }: Evidence,
): number[] {
  const owner = ownerOf(database, runId);
  // Timings tell a new result from the same file opened twice.
  const once = <Kind extends 'validation' | 'fileValidation' | 'stresses'>(
    kind: Kind,
    summary: string,
    body: Analyses[Kind],
  ): number =>
    listAnalyses(database, kind, owner).find(
      ({ id }) => getAnalysis(database, kind, id).body.elapsedMs === body.elapsedMs,
    )?.id ?? addAnalysis(database, kind, owner, summary, body);
  const ids = [...fileValidations, ...(validation ? [validation] : [])].map((test) => {
    const summary = validationSummary(test);
    if (test.source) return once('fileValidation', `${testedFileLabel(test.source)}, ${summary}`, test);
    if (test.stress === undefined) return once('validation', summary, test);
    return addAnalysis(database, 'stressValidation', owner, stressOpening(run, test.stress) + summary, test);
  });
  for (const batch of [otherStresses, stresses]) if (batch) ids.push(once('stresses', batchLabel(batch), batch));
  // It has no options, so a run needs only one.
  if (scaleGain)
    ids.push(
      listAnalyses(database, 'scaleGain', owner).at(0)?.id ??
        addAnalysis(database, 'scaleGain', owner, 'What scales gain', scaleGain),
    );
  return ids;
}

/** The run is found by its content, or added, so a restore during a slow job cannot misplace the result. */
export function addEvidence(database: Database, run: RunDossier, evidence: Evidence): number {
  return database
    .transaction(() => {
      const runId = addRun(database, run);
      storeEvidence(database, runId, run, evidence);
      return runId;
    })
    .immediate();
}
