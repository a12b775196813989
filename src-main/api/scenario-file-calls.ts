// Testing a file of the user's own scenarios against a stored run.
import { z } from 'zod';
import { writeAtomically } from '../files/atomic-file.ts';
import { checkScenarioChoices, scenarioMappingText } from '../import/scenarios/mapping.ts';
import { flagOf } from '../records/hints.ts';
import { VALIDATION_OPTIONS } from '../records/validation.ts';
import { browseAnalyses } from '../store/analyses.ts';
import { addEvidence, ownerOf } from '../store/evidence.ts';
import { getRun } from '../store/runs.ts';
import { call, deliver, ID } from './call.ts';
import { UPLOAD_PURPOSES } from './uploads.ts';

/** Checked in the handler, so that a message names the field as the command line does. */
const CHOICES = z.record(z.string(), z.union([z.string(), z.number()]).optional());
const TOLERANCES = VALIDATION_OPTIONS.omit({ paths: true, seed: true, stepsPerYear: true, generator: true });

export const SCENARIO_FILE_CALLS = {
  startUpload: call(
    { name: z.string().min(1).max(500), bytes: z.int().min(0), purpose: z.enum(UPLOAD_PURPOSES).default('scenarios') },
    ({ name, bytes, purpose }, { uploads }) => uploads.start(name, bytes, purpose),
  ),
  /** `part` is a staged file. */
  extendUpload: call({ upload: ID, part: ID }, ({ upload, part }, { uploads, staged }) =>
    uploads.append(upload, staged.take(part).bytes),
  ),
  discardUpload: call({ upload: ID }, ({ upload }, { uploads }) => uploads.discard(upload)),
  testScenarioFile: call(
    { run: ID, upload: ID, choices: CHOICES.default({}), options: TOLERANCES.partial().default({}) },
    async ({ upload, options, ...input }, { database, compute, uploads }) => {
      const [run, choices] = [getRun(database, input.run), checkScenarioChoices(input.choices, flagOf)];
      const validation = await compute('testScenarioFile', { run, ...uploads.whole(upload), choices, options });
      return addEvidence(database, run, { validation });
    },
  ),
  getFileValidations: call({ run: ID, id: ID.optional() }, ({ run, id }, { database }) =>
    browseAnalyses(database, 'fileValidation', ownerOf(database, run), id),
  ),
  readScenarioMapping: call({ file: ID }, ({ file }, { compute, staged }) =>
    compute('readScenarioMapping', staged.take(file)),
  ),
  exportScenarioMapping: call({ choices: CHOICES }, ({ choices }, context) => {
    const text = scenarioMappingText(checkScenarioChoices(choices, flagOf));
    return deliver(context, 'scenario mapping', 'json', ({ path }) => writeAtomically(path, text));
  }),
};
