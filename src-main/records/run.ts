// A run: one calibration of one market, with its newest evidence or, once approved, the evidence that was sealed.
import { z } from 'zod';
import type { Change, ChangeEnd } from '../../src-engine/calibration/batches/change.ts';
import type { Calibration } from '../../src-engine/calibration/calibrate.ts';
import type { Settings } from '../../src-engine/calibration/problem/settings.ts';
import { labelOf, withoutLabel } from '../../src-engine/exhibits/basis.ts';
import type { Parameters } from '../../src-engine/model/parameters.ts';
import { VERSION } from '../product.ts';
import { SCALE_GAIN, STRESSES } from './analyses.ts';
import { CALIBRATION, SETTINGS } from './calibration.ts';
import { NAME, NOTE, TEXTS, type Frozen } from './fields.ts';
import { MARKET, type NamedMarket } from './market.ts';
import { SIGN_OFF } from './sign-off.ts';
import { VALIDATION } from './validation.ts';

export const RUN = z.object({
  name: NAME,
  note: NOTE,
  approved: z.boolean(),
  createdAt: z.iso.datetime(),
  version: z.string().max(50),
  marketName: NAME,
  market: MARKET,
  settings: SETTINGS,
  result: CALIBRATION,
  /** Of a stress taken from a batch that was searched locally: how it was fitted, as a sentence. */
  localSearch: z.string().max(200).optional(),
  validation: VALIDATION.optional(),
  /** The newest test of each file of scenarios, oldest first. */
  fileValidations: z.array(VALIDATION.required({ source: true })).optional(),
  stresses: STRESSES.optional(),
  /** The newest standard batch where `stresses` are the user's own, or the reverse. */
  otherStresses: STRESSES.optional(),
  scaleGain: SCALE_GAIN.optional(),
  /** The run's own before `validation`, failed ones too, oldest first. */
  earlierValidations: z.array(VALIDATION).optional(),
  /** What the standing approval does not cover: every later validation or test of a file, and the newest batch. */
  afterApproval: z.object({ validations: z.array(VALIDATION), stresses: STRESSES.optional() }).optional(),
  signOffs: z.array(SIGN_OFF).optional(),
  /** Where the file that brought this run stated evidence which its inputs do not give. */
  evidenceProblems: TEXTS.optional(),
  /** Evidence that came with a file, and had to be taken on trust. */
  notRecomputed: TEXTS.optional(),
});

export type RunDossier = Frozen<z.infer<typeof RUN>>;

export type Evidence = Pick<RunDossier, 'validation' | 'fileValidations' | 'stresses' | 'otherStresses' | 'scaleGain'>;

/** The batch that new work starts from, sealed or not. */
export function newestStresses({ stresses, afterApproval }: RunDossier): RunDossier['stresses'] {
  return afterApproval?.stresses ?? stresses;
}

/** For a document that shows new evidence in place of what was signed. */
export function unsigned(run: RunDossier): RunDossier {
  return { ...run, approved: false, signOffs: undefined, afterApproval: undefined };
}

/** The calibration alone, unsigned. */
export function withoutEvidence(run: RunDossier): RunDossier {
  const { name, note, createdAt, version, marketName, market, settings, result, scaleGain } = run;
  return { name, note, approved: false, createdAt, version, marketName, market, settings, result, scaleGain };
}

export const RUN_FILE_VERSIONS: readonly unknown[] = [1, 2];

/** The lowest that holds this run. A release that knows only version 1 has neither scales nor robust errors. */
export function runFileVersion({ settings, result }: RunDossier): number {
  const { scales, scaleSmoothness, robustBp, start, anchor } = settings;
  const newer = [scales, scaleSmoothness, robustBp, start?.scales, anchor?.parameters.scales, result.parameters.scales];
  return newer.some((field) => field !== undefined) ? 2 : 1;
}

/** The run from which a report measures change. */
export interface EarlierRun {
  readonly name: string;
  readonly parameters: Parameters;
  /** Of a stored run, from which the change can be analysed. A file of parameters has none. */
  readonly whole?: ChangeEnd;
  readonly change?: Change;
}

/** Short of what a name may have, so that a repeat can add its word. */
const LONGEST_NAME = 180;

/** What a list must tell of a run, whatever its name, as its RMSE cannot be compared with others' without it. */
export function extensionsOf({ robustBp }: Settings, { parameters }: Calibration): string[] {
  return [...(parameters.scales ? ['with scales'] : []), ...(robustBp ? [`robust ${robustBp} bp`] : [])];
}

export function newRun(
  { name: marketName, market }: NamedMarket,
  settings: Settings,
  result: Calibration,
  name?: string,
): RunDossier {
  const traits = [
    result.termination === 'fixed' && 'given parameters',
    settings.method !== 'default' && settings.method,
    settings.shift === 'free' ? 'free shift' : `shift ${settings.shift}`,
    !settings.feller && 'no Feller',
    ...extensionsOf(settings, result),
  ];
  const label = labelOf(market);
  const ending = [label, ...traits.filter(Boolean)].join(', ');
  return {
    name: name ?? `${withoutLabel(marketName, label).slice(0, LONGEST_NAME - ending.length - 2)}, ${ending}`,
    note: '',
    approved: false,
    createdAt: new Date().toISOString(),
    version: VERSION,
    marketName,
    market,
    settings,
    result,
  };
}
