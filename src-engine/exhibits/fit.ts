import type { Assessment, BoundReached, Calibration } from '../calibration/calibrate.ts';
import type { FittedQuote } from '../calibration/problem/problem.ts';
import {
  BOUND_NAMES,
  LEFT_OUT_REASONS,
  PARAMETER_MEANINGS,
  signed,
  TERMINATIONS,
} from '../calibration/problem/wording.ts';
import { errorBp, hasModelVol, worstQuote, type Fit } from '../calibration/result/fit.ts';
import { allGrids } from '../market/grids.ts';
import { BASIS_POINT, swaptionKey, swaptionLabel, termLabel } from '../market/swaption.ts';
import { ALL_PARAMETERS, fellerMargin, forwardVolatility, type Parameters } from '../model/parameters.ts';
import { forwardScale, yearScale } from '../model/scales.ts';
import { GREY_SERIES } from './colours.ts';
import type { Dossier } from './dossier.ts';
import { columnsOf, factTable, figure, greyed, type Chart, type Series, type Table } from './exhibit.ts';
import { shownQuotes, type Priced, type ShownQuote } from './left-out.ts';
import { gridTable, keyTerms, smilesOf, yearsTo } from './market.ts';

export function parameterTable(
  parameters: Parameters,
  onBounds: readonly BoundReached[] = [],
  fixed: readonly string[] = [],
): Table {
  return {
    title: 'Parameters',
    columns: columnsOf('Parameter', ['Value', 'six'], 'Status', 'Meaning'),
    rows: ALL_PARAMETERS.map((name) => {
      const reached = onBounds.find(({ parameter }) => parameter === name);
      return [
        name,
        parameters[name],
        reached ? BOUND_NAMES[reached.bound] : fixed.includes(name) ? 'fixed' : '',
        PARAMETER_MEANINGS[name],
      ];
    }),
  };
}

export function fitFacts(result: Assessment | Calibration): Table {
  const search = 'method' in result ? result : undefined;
  return factTable('Fit', [
    ['Quotes fitted', result.quotes.length],
    ['Objective', figure(result.objective, 'scientific')],
    ['RMSE (bp)', figure(result.rmseBp, 'two')],
    ['Worst error (bp)', figure(result.worstErrorBp, 'signedTwo')],
    ['Worst quote', swaptionLabel(worstQuote(result.quotes))],
    ['Feller condition', result.fellerHolds ? 'holds' : 'is violated'],
    ['Feller margin', figure(fellerMargin(result.parameters), 'signedSix')],
    ['Outcome', search && TERMINATIONS[search.termination]],
    ['Starts', search?.starts ? `${search.startsAgreed} of ${search.starts} reached this fit` : undefined],
    ['Time (ms)', search && figure(search.elapsedMs, 'whole')],
    [
      'Cost of stability',
      search?.stability &&
        `${signed(search.stability.costBp, 2)} bp of RMSE (${search.stability.freeRmseBp.toFixed(2)} bp without it)`,
    ],
  ]);
}

const shownVolBp = (quote: FittedQuote): number | undefined => (hasModelVol(quote) ? quote.modelVolBp : undefined);
export const shownErrorBp = (quote: ShownQuote): number | undefined =>
  hasModelVol(quote) ? errorBp(quote) : undefined;

export function errorGrids({ quotes }: Pick<Fit, 'quotes'>): Table[] {
  return allGrids(quotes).map((grid) => gridTable(grid, 'Model less market (bp)', shownErrorBp, 'signedOne', 'signed'));
}

export function modelVolGrids({ quotes }: Fit): Table[] {
  return allGrids(quotes).map((grid) => gridTable(grid, 'Model normal vol (bp)', shownVolBp, 'one', 'level'));
}

/** Every quote of the market: those fitted, then those left out, whose errors have a column of their own. */
export function quoteTable({ market, result }: Pick<Dossier, 'market' | 'result'>): Table {
  const fitted = new Map(result.quotes.map((quote) => [swaptionKey(quote), quote]));
  const leftOut = new Map(result.leftOut.map((quote) => [swaptionKey(quote), quote]));
  const vols = new Map(result.leftOutVols?.map((quote) => [swaptionKey(quote), quote]));
  const hasNotes = result.leftOut.some(({ note }) => note);
  return {
    title: 'Quotes',
    columns: columnsOf(
      ['Expiry', 'plain'],
      ['Tenor', 'plain'],
      ['Offset (bp)', 'plain'],
      ['Market normal vol (bp)', 'two'],
      ['Model normal vol (bp)', 'two'],
      ['Error (bp)', 'signedTwo'],
      ['Market price', 'six'],
      ['Model price', 'six'],
      ['Weight', 'plain'],
      'Status',
      'Source',
      ...(vols.size > 0 ? [['Error, left out (bp)', 'signedTwo'] as const] : []),
      ...(hasNotes ? ['Reason'] : []),
    ),
    rows: market.quotes
      .toSorted((left, right) => Number(fitted.has(swaptionKey(right))) - Number(fitted.has(swaptionKey(left))))
      .map((quote) => {
        const fit = fitted.get(swaptionKey(quote));
        const out = leftOut.get(swaptionKey(quote));
        const priced = vols.get(swaptionKey(quote));
        const volBp = Number((quote.normalVol / BASIS_POINT).toPrecision(15));
        return [
          quote.expiry,
          quote.tenor,
          quote.offsetBp,
          volBp,
          fit && shownVolBp(fit),
          fit && shownErrorBp(fit),
          (fit ?? out)?.marketPrice,
          (fit ?? out)?.modelPrice,
          (fit ?? out)?.weight ?? (out?.reason === 'noWeight' ? 0 : undefined),
          out ? `left out: ${LEFT_OUT_REASONS[out.reason]}` : 'fitted',
          quote.source,
          ...(vols.size > 0 ? [priced && greyed(errorBp(priced), 'signedTwo')] : []),
          ...(hasNotes ? [out?.note] : []),
        ];
      }),
  };
}

export function marketAgainstModel(
  title: string,
  x: string,
  groups: readonly [string, ShownQuote[]][],
  across: 'offsetBp' | 'expiry',
): Chart {
  const dots = (quotes: readonly ShownQuote[]): Series['points'] =>
    quotes.map((quote) => [quote[across], quote.marketVolBp]);
  const leftOut = groups.flatMap(([, quotes]) => quotes.filter(({ isLeftOut }) => isLeftOut));
  const grey: Series[] =
    leftOut.length > 0 ? [{ label: 'Left out', colour: GREY_SERIES, style: 'dots', points: dots(leftOut) }] : [];
  const series = groups.flatMap(([label, quotes], colour): Series[] => [
    {
      label,
      colour,
      style: 'line',
      points: quotes.filter(hasModelVol).map((quote) => [quote[across], quote.modelVolBp]),
    },
    { label, colour, style: 'dots', points: dots(quotes.filter(({ isLeftOut }) => !isLeftOut)) },
  ]);
  return {
    title,
    x,
    y: 'Normal vol (bp)',
    note: 'Dots are the market, and lines the model.',
    series: [...series, ...grey],
  };
}

/** A cube's farthest wings, if left out, would squeeze the fitted strikes into a corner of the chart. */
const LEAST_SMILE_REACH_BP = 200;

export function smileChart(result: Priced, tenor: number): Chart {
  const reach = result.quotes.reduce((most, { offsetBp }) => Math.max(most, Math.abs(offsetBp)), LEAST_SMILE_REACH_BP);
  const all = shownQuotes(result).filter((quote) => quote.tenor === tenor);
  const near = all.filter(({ offsetBp }) => Math.abs(offsetBp) <= reach);
  const chart = marketAgainstModel(
    `Smiles, ${termLabel(tenor)} tenor`,
    'Strike less forward (bp)',
    smilesOf(near, tenor),
    'offsetBp',
  );
  return near.length < all.length
    ? { ...chart, note: `${chart.note} Quotes left out beyond ${reach} bp are not drawn.` }
    : chart;
}

export function termChart(result: Priced): Chart {
  const atTheMoney = shownQuotes(result).filter(({ offsetBp }) => offsetBp === 0);
  const groups = keyTerms(atTheMoney.map(({ tenor }) => tenor)).map((tenor): [string, ShownQuote[]] => [
    `${termLabel(tenor)} tenor`,
    atTheMoney.filter((quote) => quote.tenor === tenor),
  ]);
  return marketAgainstModel('Term structures at the money', 'Expiry (years)', groups, 'expiry');
}

type LabelledParameters = readonly (readonly [label: string, parameters: Parameters])[];

/** With scales, g(u) alone is no forward's volatility, and each year has a curve of its own. */
function scaledVolatilityChart(curves: LabelledParameters): Chart {
  const alone = curves.length === 1;
  return {
    title: 'Forward volatility, with scales',
    note: `During year k, the vol is y(k) f(k + u) g(u).${alone ? '' : ' Solid lines are year 0, and dashed lines year 10.'}`,
    x: 'Years to run, u',
    y: 'Vol of the shifted forward (%)',
    series: curves.flatMap(([label, parameters], run) =>
      (alone ? [0, 5, 10, 20] : parameters.scales ? [0, 10] : [0]).map((year, index): Series => ({
        label: alone ? `Year ${year}` : label,
        colour: alone ? index : run,
        style: alone || year === 0 ? 'line' : 'dashed',
        points: yearsTo(60).map((years) => [
          years,
          100 *
            yearScale(parameters.scales, year) *
            forwardScale(parameters.scales, year + years) *
            forwardVolatility(parameters, years),
        ]),
      })),
    ),
  };
}

export function volatilityChart(curves: LabelledParameters): Chart {
  if (curves.some(([, { scales }]) => scales)) return scaledVolatilityChart(curves);
  return {
    title: 'Forward volatility g(u)',
    x: 'Years to run, u',
    y: 'Vol of the shifted forward (%)',
    series: curves.map(([label, parameters], colour) => ({
      label,
      colour,
      style: 'line',
      points: yearsTo(60).map((years) => [years, 100 * forwardVolatility(parameters, years)]),
    })),
  };
}

export function convergenceChart(trace: readonly number[], x: string = 'Iteration'): Chart {
  const points = trace.flatMap((objective, step) => (objective > 0 ? [[step, objective] as const] : []));
  const lowest = points.reduce((least, [, objective]) => Math.min(least, objective), Infinity);
  return {
    title: 'Convergence',
    x,
    y: 'Objective',
    // A logarithmic axis is marked at powers of ten, so it needs two of them.
    logarithmic: points.some(([, objective]) => objective >= 100 * lowest),
    series: [
      {
        label: 'Objective',
        colour: 0,
        style: trace.length > 60 ? 'line' : 'joined',
        points,
      },
    ],
  };
}
