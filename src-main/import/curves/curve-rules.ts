// From the user's hints and what a file says of itself to the rules by which its curve is built.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Regime } from '../../../src-engine/market/basis.ts';
import {
  convergenceAlpha,
  EURO_POINT,
  HORIZON,
  regimeOn,
  type CurveRules,
} from '../../../src-engine/risk-free/rules.ts';
import type { CurveInputs } from '../../records/curve.ts';
import { weightsIn, type Hints } from '../../records/hints.ts';
import type { Findings } from '../tables/findings.ts';
import { Ambiguity } from '../tables/question.ts';
import type { GivenCurve } from './imported-curve.ts';

/** The United Kingdom keeps the earlier rules, and Switzerland has its own. */
const OUTSIDE_THE_UNION = ['GBP', 'CHF'];

export function regimeQuestion(place: string, currency: string | undefined): Ambiguity {
  return new Ambiguity(
    `${place}: which rules apply to this ${currency} curve? A date does not settle that outside the EU.`,
    [
      { label: 'the rules of 2016, which the United Kingdom keeps', hints: { regime: '2016' } },
      { label: "the EU's rules from 30 January 2027", hints: { regime: '2027' } },
    ],
  );
}

/** None where it is in doubt. */
export function regimeOf(hints: Hints, date: string | undefined, currency: string | undefined): Regime | undefined {
  if (hints.regime ?? hints.extend === 'fsp') return hints.regime ?? '2027';
  const byDate = date ? regimeOn(date) : '2016';
  return byDate === '2027' && OUTSIDE_THE_UNION.includes(currency ?? '') ? undefined : byDate;
}

export function curveInputs(
  { source, stated }: GivenCurve,
  hints: Hints,
  { regime, date, currency }: { regime: Regime; date?: string; currency?: string },
  findings: Findings,
): CurveInputs {
  const { extend, llp, llfr, craBp, vaBp, phaseIn } = hints;
  if (phaseIn && !date)
    throw new InputError("The phase-in's alpha depends on the year. Give the valuation date with --date.");
  const usualAlpha = convergenceAlpha(currency, phaseIn ? Number(date?.slice(0, 4)) : undefined);
  const alpha2027 =
    (extend === 'smith-wilson' ? undefined : hints.alpha) ?? (phaseIn ? undefined : stated?.alpha) ?? usualAlpha;
  const fsp = hints.fsp ?? stated?.fsp;
  if (extend === 'fsp' && !fsp && currency !== 'EUR')
    findings.guess('terms', `the first smoothing point was taken as ${EURO_POINT} years, which is the euro's.`, 'fsp');
  if (phaseIn && regime === '2027' && hints.alpha === undefined)
    findings.warn(
      `the phase-in gives an alpha of ${usualAlpha}. Its table comes from one source only, so check it with your supervisor.`,
    );
  const rules: CurveRules = {
    ...{ regime, extend, fsp, llfr, craBp: stated ? undefined : craBp, vaBp },
    llp: llp ?? (extend === 'smith-wilson' ? undefined : stated?.fsp),
    ufr: hints.ufr ?? stated?.ufr,
    alpha: extend === 'smith-wilson' ? hints.alpha : alpha2027,
    llfrWeights: hints.llfrWeights === undefined ? undefined : weightsIn(hints.llfrWeights),
  };
  noteUnused(hints, regime, Math.floor(source.points[source.points.length - 1].maturity), findings);
  if (extend === 'smith-wilson' && regime === '2027')
    findings.warn(
      'Smith-Wilson is the extrapolation of the rules up to 29 January 2027. For the new one, give --extend fsp.',
    );
  if (extend === 'fsp' && regime === '2016')
    findings.warn('the curve has the extrapolation of 2027 and the shocks of 2016, which no regime combines.');
  return { source, rules, alpha2027 };
}

function noteUnused(hints: Hints, regime: Regime, last: number, findings: Findings): void {
  const { extend, llp, vaBp, shock } = hints;
  const isLong = last >= HORIZON && extend !== 'fsp' && !(extend === 'smith-wilson' && llp);
  const [smoothed, new2027] = [extend === 'smith-wilson' && !isLong, extend === 'fsp' || regime === '2027'];
  if (isLong) findings.unused(hints, ['extend'], `the curve has ${last} years already`);
  if (!smoothed && extend !== 'fsp' && !vaBp && !(new2027 && shock))
    findings.unused(hints, ['ufr'], 'the curve was not extrapolated to it (see --extend)');
  if (!smoothed && !new2027) findings.unused(hints, ['alpha'], 'the curve was not extrapolated with it (see --extend)');
  if (!smoothed && !vaBp) findings.unused(hints, ['llp'], 'only Smith-Wilson takes it');
  const later = 'this curve follows the rules of 2016. It counts where those of 2027 are set beside them';
  if (!new2027) findings.unused(hints, ['fsp', 'llfrWeights', 'phaseIn'], later);
  if (extend !== 'fsp') findings.unused(hints, ['llfr'], new2027 ? 'only --extend fsp takes it' : later);
}
