// From one run to another in steps, refitted at each: the new curve, the new vols, changed settings.
import { marketMove, type MarketMove } from '../../market/market-move.ts';
import type { Market } from '../../market/market.ts';
import { isSameCurve } from '../../market/stress.ts';
import type { Swaption } from '../../market/swaption.ts';
import type { Parameters } from '../../model/parameters.ts';
import { THIS_THREAD, type Execution } from '../../workers.ts';
import { assess, type Calibration } from '../calibrate.ts';
import { changedSettings, isSameParameters } from '../problem/changed-settings.ts';
import { REACHED, refittable, type Settings } from '../problem/settings.ts';
import { keyPoints, keyVolsBp, type Model } from '../result/key-vols.ts';
import { STRESSES, type FailedStress, type StressRun } from './stress-run.ts';

export interface ChangeEnd {
  readonly market: Market & { readonly currency?: string };
  readonly settings: Settings;
  readonly result: Pick<Calibration, 'parameters' | 'rmseBp' | 'termination'>;
}

export interface ChangeStep {
  readonly step: string;
  /** What changed, in words. */
  readonly note: string;
  /** It could not be fitted, and stands where the step before it does. */
  readonly failed?: boolean;
  readonly parameters: Parameters;
  readonly rmseBp: number;
  /** The model's normal vols, one for each key point. */
  readonly keyVolsBp: readonly number[];
}

export interface Change {
  /** The first has the earlier run's own figures, and the last the later run's. */
  readonly steps: readonly ChangeStep[];
  readonly keyPoints: readonly Swaption[];
  readonly market: MarketMove;
  readonly warnings: readonly string[];
}

interface Inputs {
  readonly market: Market;
  readonly settings: Settings;
}

interface Cause extends Inputs {
  readonly step: string;
  readonly changed: boolean;
  readonly note: string;
}

type Standing = Model & { readonly rmseBp: number };
type Stage = Standing & Pick<ChangeStep, 'step' | 'note' | 'failed'>;
type Refit = StressRun | FailedStress;

/** Below this an objective is an exact fit, and its ratio to another is rounding. */
const EXACT_OBJECTIVE = 1e-8;

/** A run's inputs, for the default method to fit again from where the run ended. */
function inputsOf({ market, settings, result }: ChangeEnd): Inputs {
  return { market, settings: { ...refittable(settings, result), pricer: 'tuned', start: result.parameters } };
}

function standing({ market, settings }: Inputs, { parameters, rmseBp }: ChangeEnd['result']): Standing {
  return { curve: market.curve, loadings: settings.loadings, parameters, rmseBp };
}

function causesOf(from: Inputs, to: Inputs, { vols, quotesGone, quotesNew }: MarketMove): Cause[] {
  const { curve } = to.market;
  const moved = vols.filter(({ earlierBp, laterBp }) => earlierBp !== laterBp).length;
  const settings = changedSettings(from.settings, to.settings);
  return [
    {
      step: 'New curve',
      changed: !isSameCurve(from.market.curve, curve),
      note: 'The later curve, with the earlier normal vols and settings.',
      market: { curve, quotes: from.market.quotes },
      settings: from.settings,
    },
    {
      step: 'New vols',
      changed: moved + quotesGone + quotesNew > 0,
      note: `The later vols, with the earlier settings. Quotes: ${moved} moved, ${quotesNew} new, ${quotesGone} gone.`,
      market: to.market,
      settings: from.settings,
    },
    { step: 'Changed settings', changed: settings.length > 0, note: `Changed: ${settings.join('; ')}.`, ...to },
  ];
}

async function refitAll(inputs: readonly Inputs[], { workers = THIS_THREAD, onProgress }: Execution): Promise<Refit[]> {
  const refits: Refit[] = [];
  await workers.each(
    STRESSES,
    inputs.length,
    (index) => {
      const { market, settings } = inputs[index];
      return {
        market: { curve: market.curve, quotes: market.quotes },
        free: { settings },
        stresses: [{ name: 'change' }],
      };
    },
    ([refit]) => {
      refits.push(refit);
      onProgress?.({ stage: 'Analysing the change', done: refits.length, total: inputs.length });
    },
  );
  return refits;
}

/** The refit, if it beats the run on the run's own inputs. */
function betterFit({ market, settings }: Inputs, { result }: ChangeEnd, refit: Refit): StressRun | undefined {
  if ('error' in refit) return undefined;
  const { objective } = assess(market, result.parameters, settings);
  return objective > REACHED * refit.objective + EXACT_OBJECTIVE ? refit : undefined;
}

/** Why a run may lie elsewhere than the default method's fit to its inputs. */
function departure({ settings, result }: ChangeEnd, which: string): Pick<Stage, 'step' | 'note'> | undefined {
  if (result.termination === 'fixed')
    return { step: 'Set by hand', note: `The ${which} run's parameters were given, not fitted.` };
  if (settings.method !== 'default')
    return { step: 'Another method', note: `The ${which} run is where the method ${settings.method} stopped.` };
  return undefined;
}

const anotherMinimum = (which: string): Pick<Stage, 'step' | 'note'> => ({
  step: 'Another minimum',
  note: `A refit to the ${which} run's own inputs fits better than that run.`,
});

/** Between two runs of the same inputs. */
function unexplained(earlier: ChangeEnd, later: ChangeEnd, repulled: boolean): Pick<Stage, 'step' | 'note'> {
  const search = {
    step: 'Another search',
    note: 'No input explains this: the two searches ended at different points.',
  };
  const pull = {
    step: 'Pull renewed',
    note: 'The earlier run was held near one before it. The later run is held near the earlier one instead.',
  };
  return departure(later, 'later') ?? departure(earlier, 'earlier') ?? (repulled ? pull : search);
}

function warningsOf(earlier: ChangeEnd, later: ChangeEnd, stages: readonly Stage[]): string[] {
  const [from, to] = [earlier.market.currency, later.market.currency];
  return [
    ...(from && to && from !== to
      ? [
          `The runs are of different currencies, ${from} and ${to}. The steps compare two markets, and are no change through time.`,
        ]
      : []),
    ...stages.filter(({ failed }) => failed).map(({ step, note }) => `${step}: ${note}`),
  ];
}

export async function analyseChange(earlier: ChangeEnd, later: ChangeEnd, execution: Execution = {}): Promise<Change> {
  const [own, to] = [inputsOf(earlier), inputsOf(later)];
  const { anchor } = later.settings;
  // A pull towards the earlier run is how the later one was reached, so it acts in every step and is no change.
  const pulled = anchor !== undefined && isSameParameters(anchor.parameters, earlier.result.parameters);
  const from = pulled ? { ...own, settings: { ...own.settings, anchor } } : own;
  const repulled = pulled && earlier.settings.anchor !== undefined;
  const market = marketMove(earlier.market, later.market);
  const causes = causesOf(from, to, market);
  const changed = causes.filter((cause) => cause.changed);
  const between = changed.slice(0, -1);
  const opening = repulled ? own : from;
  const refits = changed.length > 0 ? await refitAll([opening, to, ...between], execution) : [];
  const [betterEarlier, betterLater] =
    changed.length > 0 ? [betterFit(opening, earlier, refits[0]), betterFit(to, later, refits[1])] : [];

  const end = standing(later, later.result);
  const held = pulled ? ' Each refit is held near it, as the later run is.' : '';
  const stages: Stage[] = [{ step: 'Earlier run', note: `As it stands.${held}`, ...standing(earlier, earlier.result) }];
  if (betterEarlier) {
    const { note } = departure(earlier, 'earlier') ?? anotherMinimum('earlier');
    stages.push({ step: 'Earlier run refitted', note, ...standing(opening, betterEarlier) });
  }
  for (const cause of causes) {
    const { step } = cause;
    const { curve, loadings, parameters, rmseBp } = stages[stages.length - 1];
    const unmoved = { step, curve, loadings, parameters, rmseBp };
    const note =
      repulled && cause === changed[0]
        ? `${cause.note} Here the earlier run also lets go of its pull towards the run before it.`
        : cause.note;
    if (!cause.changed) stages.push({ ...unmoved, note: 'No change.' });
    else if (!between.includes(cause)) stages.push({ step, note, ...(betterLater ? standing(to, betterLater) : end) });
    else {
      const refit = refits[2 + between.indexOf(cause)];
      stages.push(
        'error' in refit
          ? {
              ...unmoved,
              failed: true,
              note: `Could not be fitted, so its move is part of a later step. ${refit.error}`,
            }
          : { step, note, ...standing(cause, refit) },
      );
    }
  }
  if (betterLater) stages.push({ ...(departure(later, 'later') ?? anotherMinimum('later')), ...end });
  else if (
    changed.length === 0 &&
    !(isSameParameters(stages[0].parameters, end.parameters) && stages[0].rmseBp === end.rmseBp)
  )
    stages.push({ ...unexplained(earlier, later, repulled), ...end });

  const points = keyPoints(stages);
  return {
    steps: stages.map((stage) => {
      const { step, note, failed, parameters, rmseBp } = stage;
      return { step, note, ...(failed && { failed }), parameters, rmseBp, keyVolsBp: keyVolsBp(stage, points) };
    }),
    keyPoints: points,
    market,
    warnings: warningsOf(earlier, later, stages),
  };
}
