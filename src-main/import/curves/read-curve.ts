// From a file to a curve: EIOPA's workbook or a table, then any extension and shock.
import { InputError } from '../../../src-engine/input-error.ts';
import { curveFromZeroRates, extendFlatForward } from '../../../src-engine/market/curve-building.ts';
import { lastMaturity, zeroRate, type Curve, type CurveVariants } from '../../../src-engine/market/curve.ts';
import { shockedRate, SHOCKS_END, standardShock, type Direction } from '../../../src-engine/market/shocks.ts';
import { convergenceSpeed, parSwap, smithWilson, zeroBond } from '../../../src-engine/market/smith-wilson.ts';
import type { Hints } from '../../records/hints.ts';
import type { Remarks } from '../../records/market.ts';
import { ownSheet } from '../cells/read-sheets.ts';
import type { Sheet } from '../cells/sheet.ts';
import { Findings } from '../tables/findings.ts';
import { tablePlace } from '../tables/sheets.ts';
import { isEiopa, readEiopa } from './eiopa.ts';
import { chooseCurve, findCurves } from './find-curves.ts';
import type { ImportedCurve, QuotesContext } from './imported-curve.ts';
import { curveOfTable, type TableCurve } from './table-curve.ts';

/** As far as EIOPA's curves go. */
const EXTENDED_YEARS = 150;

export const SHOCKS_WARNING = `The standard formula's shocks that Swapfit knows apply up to ${SHOCKS_END}. For a later valuation date, supply the shocked curves.`;

export function readCurve(sheets: readonly Sheet[], hints: Hints = {}, quotes: QuotesContext = {}): ImportedCurve {
  const findings = new Findings();
  const read = (isEiopa(sheets) ? readEiopa : readTable)(sheets, hints, quotes, findings);
  const date = quotes.date ?? hints.date;
  if (hints.shock && (date ?? read.date ?? '') > SHOCKS_END) findings.warn(SHOCKS_WARNING);
  if (read.date && date && read.date !== date)
    findings.warn(`the curve is of ${read.date}, and the ${quotes.date ? 'quotes of' : 'valuation date is'} ${date}.`);
  if (read.currency && quotes.currency && read.currency !== quotes.currency)
    findings.warn(`the curve is in ${read.currency}, and the quotes in ${quotes.currency}.`);
  return { ...read, ...findings.remarks(sheets[0].file) };
}

function readTable(
  sheets: readonly Sheet[],
  hints: Hints,
  quotes: QuotesContext,
  findings: Findings,
): Omit<ImportedCurve, keyof Remarks> {
  if (hints.va)
    throw new InputError(
      `${sheets[0].file}: only EIOPA's workbook has curves with VA. Leave out --va, or give that workbook.`,
    );
  const own = hints.curveSheet ? undefined : ownSheet(sheets, 'Curve');
  const found = chooseCurve(findCurves(own ? [own] : sheets, hints, 'curve', findings), hints, quotes, findings);
  const ofTable = new Findings();
  const read = curveOfTable(found, hints, quotes, ofTable);
  findings.adopt(ofTable, tablePlace(found.table));
  const variants = withShocks(extended(read, hints, findings));
  if (hints.shock) findings.warn(`the standard formula's ${hints.shock} shock was applied to the curve, taken as without VA.`);
  const { date, currency, understood } = read;
  return { curve: variants[hints.shock ?? 'base'], date, currency, variants, understood: [understood] };
}

function extended({ curve, points, leg }: TableCurve, hints: Hints, findings: Findings): Curve {
  const { extend, ufr, alpha } = hints;
  const last = lastMaturity(curve);
  if (last >= EXTENDED_YEARS) findings.unused(hints, ['extend', 'ufr', 'alpha'], `the curve has ${last} years already`);
  else if (extend !== 'smith-wilson') findings.unused(hints, ['ufr', 'alpha'], 'only --extend smith-wilson takes that');
  if (!extend || last >= EXTENDED_YEARS) return curve;
  const note = (how: string): void => findings.warn(`the curve was extended from ${last} to ${EXTENDED_YEARS} years, ${how}.`);
  if (extend === 'flat-forward') return (note('at its last forward rate'), extendFlatForward(curve, EXTENDED_YEARS));
  if (ufr === undefined)
    throw new InputError(
      'Smith-Wilson needs the ultimate forward rate. Give it with --ufr, as a decimal (0.033 is 3.3%).',
    );
  // Filling the gaps first would bend the curve. Points between whole years are close enough to need no more than that.
  const long = points.filter(({ maturity }) => maturity >= 1);
  const liquid = long.every(({ maturity }) => Number.isInteger(maturity))
    ? long
    : curve.slice(1).map((value, index) => ({ maturity: index + 1, value }));
  const instruments = liquid.map((point) => (leg ? parSwap(point, leg) : zeroBond(point)));
  const speed = alpha ?? convergenceSpeed(instruments, ufr);
  const smooth = smithWilson(instruments, EXTENDED_YEARS, ufr, speed);
  if (!smooth.every((discount) => discount > 0))
    throw new InputError(
      `Smith-Wilson with alpha ${speed.toFixed(4)} gives negative discount factors. Give a larger --alpha, or check --ufr.`,
    );
  note(`by Smith-Wilson to a UFR of ${Number((100 * ufr).toFixed(4))}% with alpha ${speed.toFixed(6)}`);
  return smooth;
}

function withShocks(base: Curve): CurveVariants {
  const shocked = (direction: Direction): Curve =>
    curveFromZeroRates(
      base.slice(1).map((_, index) => shockedRate(direction, zeroRate(base, index + 1), standardShock(direction, index + 1))),
    );
  return { base, up: shocked('up'), down: shocked('down') };
}
