// From a series of cells to maturities and decimals: their kind, unit and compounding, for one date or for a history.
import type { CurvePoint } from '../../../src-engine/market/curve-building.ts';
import { termLabel } from '../../../src-engine/market/swaption.ts';
import { CURVE_TYPES, type Compounding, type CurveType, type Hints, type Unit } from '../../records/hints.ts';
import { cellAt, cellError, cellPlace, isMissing, notANumber, quoted, type Cell, type Sheet } from '../cells/sheet.ts';
import { firstClue } from '../labels/clues.ts';
import { LONGEST_TERM } from '../labels/terms.ts';
import type { Findings } from '../tables/findings.ts';
import { settle, type Likelihood } from '../tables/settle.ts';
import { tablePlace } from '../tables/sheets.ts';
import { readTerms } from '../tables/terms.ts';
import { decimalOf, ownUnit, rateUnit, statedUnits } from '../tables/units.ts';
import type { FoundCurve } from './find-curves.ts';
import type { RatePoint, Series, Spot } from './rate-table.ts';
import { compoundingIn, KIND_NAMES, kindIn, statesKind } from './rate-words.ts';

export interface Observation extends Spot {
  readonly maturity: number;
  readonly cell: Cell;
}

export interface Convention {
  readonly type: CurveType;
  readonly unit: Unit;
  readonly compounding: Compounding;
}

/** Overnight and next-day rates all count as one day, and need not agree. */
const SHORTEST_DISTINCT = 0.1;

function cellOf(sheet: Sheet, { row, column, askColumn }: RatePoint): Cell | undefined {
  const cells = [column, askColumn ?? column].map((at) => {
    const cell = cellAt(sheet, row, at);
    if (cell?.value === undefined && !isMissing(cell))
      throw cellError(sheet, row, at, `${notANumber(cell)} Correct it, or clear it to interpolate there.`);
    return cell?.value === undefined ? undefined : cell;
  });
  const [bid, ask] = cells;
  return bid && ask && (bid === ask ? bid : { ...bid, value: (Number(bid.value) + Number(ask.value)) / 2 });
}

/** Sorted by maturity. `series` are of one date, `from`, and must agree where they meet. */
export function observe(
  { table }: FoundCurve,
  series: readonly Series[],
  from: string | undefined,
  hints: Hints,
  findings: Findings,
): { observations: Observation[]; missing: string[] } {
  const { sheet, maturityName: name } = table;
  const points = series.flatMap((one) => one.points());
  const cells = points.map(({ maturity }) => maturity.cell);
  const place = cellPlace(sheet, points[0].maturity.row, points[0].maturity.column);
  const maturities = readTerms({ cells, name, of: 'curve', from }, hints, place, findings);
  const [found, missing] = [new Map<number, Observation>(), [] as string[]];
  const inMonths = ({ row, column }: Spot): boolean =>
    /12 ?m/i.test(points.find((point) => point.row === row && point.column === column)?.maturity.cell.text ?? '');
  points.forEach((point, index) => {
    const [{ row, column, maturity: label }, maturity] = [point, maturities[index]];
    if (!(maturity >= 0 && maturity <= LONGEST_TERM))
      throw cellError(
        sheet,
        label.row,
        label.column,
        `${quoted(label.cell)} is not a maturity from 0 to ${LONGEST_TERM} years${maturity < 0 ? ` after ${from}` : ''}.`,
      );
    const [cell, twin] = [cellOf(sheet, point), found.get(maturity)];
    if (!cell) return void missing.push(termLabel(maturity));
    if (twin && maturity === 1 && inMonths(twin) !== inMonths(point)) {
      findings.guess('terms', 'of the rates at 12 months and at 1 year, the latter was read, as a swap.');
      if (inMonths(point)) return;
    } else if (twin && twin.cell.value !== cell.value && maturity > SHORTEST_DISTINCT)
      throw cellError(
        sheet,
        row,
        column,
        `${quoted(cell)} differs from the value that ${cellPlace(sheet, twin.row, twin.column)} gives the same maturity${series[0].date ? ' and date' : ''}.`,
      );
    if (maturity > 0) found.set(maturity, { maturity, cell, row, column });
  });
  return { observations: [...found.values()].sort((left, right) => left.maturity - right.maturity), missing };
}

/** Whether it implies a rate between -5% and 50%. */
function couldDiscount({ maturity, cell }: Observation, unit: Unit): boolean {
  const rate = -Math.log(decimalOf(cell, unit)) / Math.max(maturity, 0.5);
  return rate > -0.05 && rate < 0.5;
}

const most = <Item>(items: readonly Item[], fits: (item: Item) => boolean): boolean =>
  items.filter(fits).length >= items.length / 2;

function typeOf(
  curve: FoundCurve,
  all: readonly Observation[],
  types: readonly CurveType[],
  hints: Hints,
  findings: Findings,
): CurveType {
  const shortest = all.reduce((least, { maturity }) => Math.min(least, maturity), Infinity);
  const short = all.filter(({ maturity }) => maturity === shortest);
  const could = (['decimal', 'percent'] as const).filter((unit) => most(all, (one) => couldDiscount(one, unit)));
  const nearOne = (unit: Unit) => (one: Observation) =>
    Math.abs(Math.log(decimalOf(one.cell, unit))) < 0.15 * Math.max(shortest, 0.1);
  const startsAtOne = could.some((unit) => short.every(nearOne(unit)));
  // Numbers near 1 that rise may be rates in percent, or discount factors at negative rates.
  const longest = all.reduce((last, one) => (one.maturity >= last.maturity ? one : last));
  const falls = startsAtOne && Number(longest.cell.value) < Number(short[0].cell.value);
  const likelihood = (type: CurveType): Likelihood =>
    type === 'discount'
      ? startsAtOne
        ? 'usual'
        : could.length > 0
          ? 'unusual'
          : 'impossible'
      : falls && !said
        ? 'doubtful'
        : 'usual';
  const text = curve.context.find(kindIn);
  const kind = text === undefined ? undefined : kindIn(text);
  const isOwn = text !== undefined && curve.series[0].about.includes(text);
  const said = isOwn && kind !== 'discount';
  const stated = isOwn || (text !== undefined && curve.titles.includes(text) && statesKind(text));
  if (kind === 'forward')
    findings.warn(
      `the file says forward rates, and they were read as ${KIND_NAMES[hints.curveType ?? 'zero']}, as asked.`,
    );
  else if (kind && !stated && !hints.curveType && likelihood(kind) === 'usual') {
    findings.guess(
      'rateKind',
      `the numbers were taken as ${KIND_NAMES[kind]}, from "${text?.slice(0, 60)}".`,
      'curveType',
    );
    return kind;
  }
  return settle(
    {
      about: 'rateKind',
      subject: `numbers such as ${Number(longest.cell.value?.toPrecision(4))}`,
      hint: 'curveType',
      values: types,
      given: hints.curveType,
      stated: kind && kind !== 'forward' && stated ? [kind] : [],
      likelihood,
      label: (type) => KIND_NAMES[type],
    },
    tablePlace(curve.table),
    findings,
  );
}

/** `others` are cells of the curve's other dates, as rates near zero say nothing of their unit. */
export function conventionOf(
  curve: FoundCurve,
  all: readonly Observation[],
  others: readonly Cell[],
  hints: Hints,
  findings: Findings,
  types: readonly CurveType[] = CURVE_TYPES,
): Convention {
  const type = typeOf(curve, all, types, hints, findings);
  if (type !== 'zero') findings.unused(hints, ['compounding'], `the curve is of ${KIND_NAMES[type]}`);
  if (type === 'discount') {
    const unit = !ownUnit(all[0].cell) && Number(all[0].cell.value) > 2 ? 'percent' : 'decimal';
    if (unit === 'percent' && hints.curveUnit !== unit)
      findings.guess('unit', 'the discount factors were taken as per 100, from their size.');
    if (hints.curveUnit !== unit) findings.unused(hints, ['curveUnit'], 'the curve is of discount factors');
    return { type, unit, compounding: 'annual' };
  }
  const cells = [...all.map(({ cell }) => cell), ...others];
  const unit = rateUnit(cells, statedUnits(curve.context), hints, tablePlace(curve.table), findings);
  const stated = firstClue(curve.context, compoundingIn);
  // The Bank of England's sheets do not say so, but its notes on them do.
  const usual = curve.context.some((text) => /\bUK .*spot curve/i.test(text)) ? 'continuous' : 'annual';
  const compounding = hints.compounding ?? stated ?? usual;
  if (type === 'zero' && stated && compounding !== stated)
    findings.warn(`the file says ${stated} compounding, and it was read as ${compounding}, as asked.`);
  if (type === 'zero' && !stated && !hints.compounding)
    findings.guess(
      'compounding',
      `the zero rates were taken as compounded ${usual}ly${usual === 'annual' ? '' : ", as the Bank of England's are"}.`,
      'compounding',
    );
  return { type, unit, compounding };
}

export function discountOf(rate: number, maturity: number, compounding: Compounding): number {
  if (compounding === 'continuous') return Math.exp(-rate * maturity);
  const perYear = { annual: 1, semiannual: 2, quarterly: 4 }[compounding];
  return (1 + rate / perYear) ** (-perYear * maturity);
}

/** Par rates as decimals, and the other kinds as discount factors. */
export function pointsOf(
  sheet: Sheet,
  observations: readonly Observation[],
  { type, unit, compounding }: Convention,
): CurvePoint[] {
  return observations.map((one) => {
    const [{ maturity, row, column, cell }, value] = [one, decimalOf(one.cell, unit)];
    if (type === 'discount' ? !couldDiscount(one, unit) : !(value > -0.1 && value < 1))
      throw cellError(
        sheet,
        row,
        column,
        `${quoted(cell)} cannot be one of the curve's ${KIND_NAMES[type]}. Correct it, or give --curve-type or --curve-unit.`,
      );
    return { maturity, value: type === 'zero' ? discountOf(value, maturity, compounding) : value };
  });
}
