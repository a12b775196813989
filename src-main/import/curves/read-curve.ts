// From a file to a curve: EIOPA's workbook or a table, then the rules' extrapolation, VA and shocks.
import { dateAndCurrencyMismatches } from '../../../src-engine/exhibits/basis.ts';
import { InputError } from '../../../src-engine/input-error.ts';
import { extrapolationWords, type Direction } from '../../../src-engine/market/basis.ts';
import type { CurveVariants } from '../../../src-engine/market/curve.ts';
import { riskFreeCurves } from '../../../src-engine/risk-free/risk-free-curves.ts';
import { regimeOn, type RiskFreeCurves, type Shocked } from '../../../src-engine/risk-free/rules.ts';
import type { CurveInputs } from '../../records/curve.ts';
import type { Hints } from '../../records/hints.ts';
import { withBases } from '../../records/standard-curves.ts';
import { ownSheet } from '../cells/read-sheets.ts';
import type { Sheet } from '../cells/sheet.ts';
import { Findings } from '../tables/findings.ts';
import { tablePlace } from '../tables/sheets.ts';
import { curveInputs, regimeOf, regimeQuestion } from './curve-rules.ts';
import { isEiopa, readEiopa, sheetHints } from './eiopa.ts';
import { chooseCurve, findCurves } from './find-curves.ts';
import type { GivenCurve, ImportedCurve, QuotesContext } from './imported-curve.ts';
import { curveOfTable } from './table-curve.ts';

function readTable(sheets: readonly Sheet[], hints: Hints, quotes: QuotesContext, findings: Findings): GivenCurve {
  const own = hints.curveSheet ? undefined : ownSheet(sheets, 'Curve');
  const found = chooseCurve(findCurves(own ? [own] : sheets, hints, 'curve', findings), hints, quotes, findings);
  const ofTable = new Findings();
  const given = curveOfTable(found, hints, quotes, ofTable);
  findings.adopt(ofTable, tablePlace(found.table));
  return given;
}

function built(file: string, { source, rules }: CurveInputs): RiskFreeCurves {
  try {
    return riskFreeCurves(source, rules);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}

/** What the file's curve is already cannot be applied again, and a VA must come from somewhere. */
function checkChoice(file: string, { basis, source }: GivenCurve, { va, vaBp, shock }: Hints): void {
  const fault =
    (basis.va && vaBp && 'the curve has a VA already. Leave out --va-bp, or give the curve without VA.') ||
    (basis.shock &&
      shock &&
      `the curve is shocked ${basis.shock} already. Leave out --shock, or give the base curve.`) ||
    (va &&
      !basis.va &&
      !vaBp &&
      !source.vaSpread &&
      'there is no curve with VA. Give your own VA with --va-bp, or leave out --va.');
  if (fault) throw new InputError(`${file}: ${fault}`);
}

export function readCurve(sheets: readonly Sheet[], told: Hints = {}, quotes: QuotesContext = {}): ImportedCurve {
  const [{ file }, findings] = [sheets[0], new Findings()];
  const hints = isEiopa(sheets) ? sheetHints(sheets, told) : told;
  const given = (isEiopa(sheets) ? readEiopa : readTable)(sheets, hints, quotes, findings);
  checkChoice(file, given, hints);
  const date = hints.date ?? quotes.date ?? given.basis.date;
  const currency = given.basis.currency ?? quotes.currency ?? hints.currency;
  const regime = regimeOf(hints, date, currency);
  const doubt = regime ? undefined : regimeQuestion(file, currency);
  if (doubt && (hints.shock || hints.vaBp)) throw doubt;
  if (doubt)
    findings.warn('it is not settled which rules apply to this curve. Say so with --regime before you shock it.');
  if (hints.shock && !date && !hints.regime && regime === '2016')
    findings.guess('date', 'with no valuation date, the shocks were taken as those up to 29 January 2027.', 'regime');

  const inputs = curveInputs(given, hints, { regime: regime ?? '2016', date, currency }, findings);
  const curves = built(file, inputs);
  const va = !!curves.withVa && (!!hints.va || !!hints.vaBp);
  const origin = { ...given.basis, craBp: inputs.rules.craBp ?? given.basis.craBp };
  const index = (shock: Direction | undefined): number => (va ? 3 : 0) + [undefined, 'up', 'down'].indexOf(shock);
  const { curve, basis } = withBases(curves, inputs, origin)[index(hints.shock)];

  if (curves.base.extrapolation.method !== 'none')
    findings.warn(
      `the curve was extended to 150 years: ${extrapolationWords((va ? basis : curves.base).extrapolation)}.`,
    );
  else if (given.stated && regime && given.basis.date && regimeOn(given.basis.date) !== regime)
    findings.warn(
      `the curve keeps the extrapolation with which it was published. For that of ${regime}, give ${regime === '2027' ? '--extend fsp' : '--extend smith-wilson and --llp'}.`,
    );
  if (hints.shock && !given.stated)
    findings.warn(
      `the standard formula's ${hints.shock} shock of ${regime} was applied to the file's rates, taken as without VA${va ? ', and the VA was added after it' : ''}.`,
    );
  const { guesses, warnings } = findings.remarks(file);
  const bare = ({ base, up, down }: Shocked): Omit<CurveVariants, 'withVa'> => ({
    base: base.curve,
    up: up.curve,
    down: down.curve,
  });
  const variant = [va && 'with VA', hints.shock && `shocked ${hints.shock}`].filter(Boolean);
  return {
    ...{ curve, date: basis.date, currency: basis.currency, basis: { ...basis, regime }, curveInputs: inputs },
    variants: { ...bare(curves), withVa: curves.withVa && bare(curves.withVa) },
    countries: given.countries,
    understood: [{ ...given.understood, content: [given.understood.content, ...variant].join(', ') }],
    question: doubt?.question,
    guesses,
    warnings: [
      ...warnings,
      ...(basis.approximation ? [basis.approximation] : []),
      ...dateAndCurrencyMismatches(hints.date, { ...quotes, currency: quotes.currency ?? hints.currency }, basis),
    ],
  };
}
