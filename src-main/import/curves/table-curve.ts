// From one curve of a table, on one of its dates, to its par rates or discount factors.
import { InputError } from '../../../src-engine/input-error.ts';
import { ANNUAL_LEG, type FixedLeg } from '../../../src-engine/market/accrual.ts';
import { bootstrapCurve, interpolateCurve, type CurvePoint } from '../../../src-engine/market/curve-building.ts';
import { describeLeg } from '../../../src-engine/market/fixed-leg.ts';
import { termLabel } from '../../../src-engine/market/swaption.ts';
import { baseName } from '../../files/source-file.ts';
import type { Hints } from '../../records/hints.ts';
import { cellAt } from '../cells/sheet.ts';
import { currencyIn, firstClue, namesOf } from '../labels/clues.ts';
import { datesInCell } from '../labels/dates.ts';
import { counted, some } from '../labels/words.ts';
import { chooseDate, dateInTitles, readDates } from '../tables/dates.ts';
import type { Findings } from '../tables/findings.ts';
import { located, tablePlace } from '../tables/sheets.ts';
import { toPillar } from '../tables/terms.ts';
import type { FoundCurve } from './find-curves.ts';
import type { GivenCurve, QuotesContext } from './imported-curve.ts';
import type { Series } from './rate-table.ts';
import { basisIn, compoundingIn, KIND_NAMES } from './rate-words.ts';
import { conventionOf, observe, pointsOf } from './read-series.ts';

/** So many other dates of a history help to tell the unit. */
const SAMPLED_DATES = 40;

/** Where tickers have their own dates, the latest may have few of them. */
function fullDates({ table: { sheet }, series }: FoundCurve, findings: Findings): string[] {
  const count = (one: Series): number =>
    one.points().filter(({ row, column }) => cellAt(sheet, row, column)?.value !== undefined).length;
  const sorted = series.toSorted((left, right) => String(left.date).localeCompare(String(right.date)));
  const fullest = Math.max(...sorted.slice(-5).map(count));
  const end = sorted.findLastIndex((one) => count(one) > fullest / 2) + 1;
  const thin = sorted.slice(end).map(({ date }) => String(date));
  if (thin.length > 0) findings.warn(`most maturities have no value on ${some(thin)}, so that was passed over.`);
  return sorted.slice(0, end).flatMap(({ date }) => date ?? []);
}

function dateOf(found: FoundCurve, hints: Hints, quotes: QuotesContext, findings: Findings): string | undefined {
  const { table, series, titles } = found;
  const dates = series.flatMap(({ date }) => date ?? []);
  const given = hints.curveDate ?? (new Set(dates).size > 1 ? hints.date : undefined);
  if (dates.length > 0) {
    const among = given || dates.includes(quotes.date ?? '') ? dates : fullDates(found, findings);
    return chooseDate(among, 'curveDate', { given, beside: quotes.date }, tablePlace(table), findings);
  }
  if (hints.curveDate) return hints.curveDate;
  // A curve by dates starts on the day whose discount factor is 1.
  const points = series[0].points();
  const cells = points.map(({ maturity }) => maturity.cell);
  if (cellAt(table.sheet, points[0].row, points[0].column)?.value === 1 && datesInCell(cells[0]).length > 0)
    return readDates(cells, table.maturityName, hints, tablePlace(table), findings)[0];
  return dateInTitles([...series[0].about, ...titles], namesOf(table.sheet), hints, findings)?.date;
}

/** A title may describe the floating leg, so only the rates' own header counts. */
function legOf({ series: [{ about }], context }: FoundCurve, hints: Hints, findings: Findings): FixedLeg {
  const days = firstClue(about, (text) => /act(?:ual)?\W?(36[05])/i.exec(text)?.[1]);
  const often = firstClue(about, compoundingIn);
  const dayCount = hints.dayCount ?? (days === '360' ? 'act/360' : days ? 'act/365' : undefined);
  const frequency = hints.frequency ?? (often === 'continuous' ? undefined : often);
  if (!dayCount && !frequency) {
    const treasury = context.some((text) => /treasury/i.test(text)) ? ' US Treasury yields pay twice a year.' : '';
    findings.guess(
      'fixedLeg',
      `the par rates were bootstrapped with an annual fixed leg and no day count.${treasury} --day-count and --frequency change that.`,
    );
  }
  return { dayCount: dayCount ?? ANNUAL_LEG.dayCount, frequency: frequency ?? ANNUAL_LEG.frequency };
}

function wholeYears(points: readonly CurvePoint[], place: string, findings: Findings): CurvePoint[] {
  const pillars = points.map((point) => ({ ...point, maturity: toPillar(point.maturity) }));
  const whole = pillars.filter(
    ({ maturity }, index) => Number.isInteger(maturity) && maturity !== pillars[index - 1]?.maturity,
  );
  if (whole.length === 0) throw new InputError(`${place}: no par rate is at a whole number of years.`);
  if (whole.length < points.length)
    findings.warn(`${counted(points.length - whole.length, 'par rate')} not at a whole year played no part.`);

  return whole;
}

export function curveOfTable(found: FoundCurve, hints: Hints, quotes: QuotesContext, findings: Findings): GivenCurve {
  const { sheet, layout } = found.table;
  const place = tablePlace(found.table);
  findings.adopt(found.table.findings, place);
  const date = dateOf(found, hints, quotes, findings);
  const series = found.series.filter((one) => (one.date ?? date) === date);
  const from = date ?? hints.date ?? quotes.date;
  const { observations, missing } = observe(found, series, from, hints, findings);
  if (!date && from && datesInCell(series[0].points()[0].maturity.cell).length > 0)
    findings.guess('date', `the maturities were counted from ${from}.`, 'curveDate');
  if (missing.length > 0) findings.warn(`there is no value at ${some(missing)}.`);
  if (!observations.some(({ maturity }) => toPillar(maturity) >= 1))
    throw new InputError(`${place}: the curve has no value at one year or later.`);

  if (observations.length === 1 && found.series.length > 1)
    throw new InputError(`${place}: this is a history of one rate, and a curve needs several maturities.`);

  const step = Math.ceil(found.series.length / SAMPLED_DATES);
  const others = found.series.filter((one, index) => index % step === 0 && !series.includes(one));
  const cells = others.flatMap((one) => one.points().flatMap(({ row, column }) => cellAt(sheet, row, column) ?? []));
  const convention = conventionOf(found, observations, cells, hints, findings);
  const { type, unit, compounding } = convention;
  const leg = type === 'par' ? legOf(found, hints, findings) : undefined;
  const given = pointsOf(sheet, observations, convention);
  const points = leg ? wholeYears(given, place, findings) : given;
  const curve = leg ? bootstrapCurve(points, leg) : interpolateCurve(points);
  if (points[0].maturity > 1.5)
    findings.warn(`there is no value before ${termLabel(points[0].maturity)}, so the curve is flat up to there.`);
  const jump = curve.findIndex(
    (discount, year) => year > 1 && Math.abs(Math.log((discount * curve[year - 2]) / curve[year - 1] ** 2)) > 0.05,
  );
  if (jump > 0)
    findings.warn(`the forward rate jumps by more than 5 points at year ${jump - 1}. Check the values there.`);

  const spots = series.flatMap((one) => one.points());
  const inLine = spots.flatMap((spot) =>
    layout === 'curve table' || !series[0].date ? [spot, spot.maturity] : [spot],
  );
  const [rows, columns] = [inLine.map(({ row }) => row), inLine.map(({ column }) => column)];
  const [least, most] = [Math.min, Math.max].map((pick) => (all: number[]) => all.reduce((end, one) => pick(end, one)));
  const detail =
    type === 'zero'
      ? `, ${compounding} compounding`
      : leg && (hints.dayCount || hints.frequency || leg.dayCount !== '30/360' || leg.frequency !== 'annual')
        ? `, ${describeLeg(leg)}`
        : '';
  return {
    source: { kind: leg ? 'par' : 'discount', points, leg },
    basis: {
      source: `${KIND_NAMES[type]} in ${baseName(sheet.file).slice(0, 200)}`,
      date,
      currency: firstClue(found.context, currencyIn),
      ...basisIn(found.context),
      extrapolation: { method: 'none' },
    },
    understood: {
      ...located(sheet, { top: least(rows), bottom: most(rows), left: least(columns), right: most(columns) }),
      ...{ layout, unit, date, content: `${KIND_NAMES[type]}${detail}`, count: points.length },
    },
  };
}
