// A run with its newest evidence: how it is exported, and how it arrives from a colleague.
import { setSummary, type ScenarioSet } from '../../src-engine/exhibits/scenario-set.ts';
import { batchSummary } from '../../src-engine/exhibits/stresses.ts';
import { testedFileLabel } from '../../src-engine/exhibits/tested-file.ts';
import { validationSummary } from '../../src-engine/exhibits/validation.ts';
import { describeStress } from '../../src-engine/market/stress.ts';
import type { RunDossier } from '../records/run.ts';
import { addAnalysis, browseAnalyses, getAnalysis, type Owner } from './analyses.ts';
import type { Database } from './database.ts';
import { addRun, getRun, getRunHeader } from './runs.ts';

export type Evidence = Pick<RunDossier, 'validation' | 'fileValidations' | 'stresses' | 'scaleGain'>;

export function ownerOf(database: Database, runId: number): Owner {
  return { runId, snapshotId: getRunHeader(database, runId).snapshotId };
}

function newestOfEachFile(database: Database, owner: Owner): Evidence['fileValidations'] {
  const newest = new Map(
    browseAnalyses(database, 'fileValidation', owner)
      .entries.toReversed()
      .flatMap(({ id }) => {
        const { source, ...rest } = getAnalysis(database, 'fileValidation', id).body;
        return source ? [[`${source.sha256} ${source.economy}`, { ...rest, source }] as const] : [];
      }),
  );
  return newest.size > 0 ? [...newest.values()] : undefined;
}

function newestEvidence(database: Database, owner: Owner): Evidence {
  return {
    validation: browseAnalyses(database, 'validation', owner).shown?.body,
    fileValidations: newestOfEachFile(database, owner),
    stresses: browseAnalyses(database, 'stresses', owner).shown?.body,
    scaleGain: browseAnalyses(database, 'scaleGain', owner).shown?.body,
  };
}

export function getDossier(database: Database, runId: number): RunDossier {
  const { snapshotId, name, note, approved, createdAt, version, marketName, market, settings, result } = getRun(
    database,
    runId,
  );
  const evidence = newestEvidence(database, { snapshotId, runId });
  return { name, note, approved, createdAt, version, marketName, market, settings, result, ...evidence };
}

/** How the summary of a stress's validation starts. A later batch may give the name to another stress, or fit it otherwise. */
export function stressOpening({ stresses }: RunDossier, name: string): string {
  const stress = stresses?.runs.find((run) => run.name === name)?.stress;
  return `${JSON.stringify(name)} (${stress ? describeStress(stress) : 'unknown'}${stresses?.nearBase ? ', near the base' : ''}), `;
}

export function addScenarioSet(database: Database, run: RunDossier, set: ScenarioSet): number {
  return database
    .transaction(() => {
      const runId = addRun(database, run);
      addAnalysis(database, 'scenarioSet', ownerOf(database, runId), setSummary(set), set);
      return runId;
    })
    .immediate();
}

/** The run is found by its content, or added, so a restore during a slow job cannot misplace the result. */
export function addEvidence(
  database: Database,
  run: RunDossier,
  { validation: tested, fileValidations = [], stresses, scaleGain }: Evidence,
): number {
  const validation = tested?.source ? undefined : tested;
  const ofFiles = [...fileValidations, ...(tested?.source ? [{ ...tested, source: tested.source }] : [])];
  return database
    .transaction(() => {
      const runId = addRun(database, run);
      const owner = ownerOf(database, runId);
      const held = newestEvidence(database, owner);
      // Timings tell a new result from the same file opened twice.
      if (validation?.stress !== undefined)
        addAnalysis(
          database,
          'stressValidation',
          owner,
          stressOpening(run, validation.stress) + validationSummary(validation),
          validation,
        );
      else if (validation && validation.elapsedMs !== held.validation?.elapsedMs)
        addAnalysis(database, 'validation', owner, validationSummary(validation), validation);
      for (const test of ofFiles)
        if (!held.fileValidations?.some(({ elapsedMs }) => elapsedMs === test.elapsedMs))
          addAnalysis(
            database,
            'fileValidation',
            owner,
            `${testedFileLabel(test.source)}, ${validationSummary(test)}`,
            test,
          );
      if (stresses && stresses.elapsedMs !== held.stresses?.elapsedMs)
        addAnalysis(database, 'stresses', owner, batchSummary(stresses), stresses);
      // It has no options, so a run needs only one.
      if (scaleGain && !held.scaleGain) addAnalysis(database, 'scaleGain', owner, 'What scales gain', scaleGain);
      return runId;
    })
    .immediate();
}
