import { pullsOf } from '../calibration/problem/penalties.ts';
import { DEFAULT_SCALE_SMOOTHNESS, type Settings } from '../calibration/problem/settings.ts';
import { ERROR_MEASURE_NAMES } from '../calibration/problem/wording.ts';
import { factorCount, forwardCorrelation, loadingAt, type Loadings } from '../model/loadings.ts';
import { ALL_PARAMETERS, forwardVolatility, GRADIENT_PARAMETERS, type Parameters } from '../model/parameters.ts';
import { factTable, type Chart, type Column, type Table } from './exhibit.ts';
import { yearsTo } from './market.ts';

export const CONVENTIONS: readonly (readonly [topic: string, convention: string])[] = [
  [
    'Model',
    'LIBOR market model with stochastic volatility and displaced diffusion (DDSVLMM), on an annual grid and one curve',
  ],
  ['Forwards', 'F_j = P_j / P_(j+1) - 1, where P_j is the discount factor to year j'],
  ['Dynamics', 'd ln(F_j + shift) = drift dt + sqrt(V) gamma_j . dW'],
  [
    'Volatility',
    'during year k, from k to k + 1, gamma_j = g(u) beta_u with u = j - k and g(u) = (a + b u) exp(-c u) + d',
  ],
  ['Loadings', 'beta_u has length 1; past the last row, that row repeats'],
  ['Variance', 'dV = kappa (theta - V) dt + epsilon sqrt(V) dZ, with V(0) = v0'],
  ['Correlation', 'each of the N factors W has correlation rho / sqrt(N) with Z'],
  ['Swaptions', 'payers on a unit notional with an annual fixed leg; vols are normal (Bachelier)'],
  ['Units', 'parameters and rates are decimals, so a shift of 0.1 is 10%; times are years'],
];

const SCALED_VOLATILITY: typeof CONVENTIONS = [
  [
    'Volatility',
    'during year k, from k to k + 1, gamma_j = y_k f_j g(u) beta_u with u = j - k and g(u) = (a + b u) exp(-c u) + d',
  ],
  [
    'Scales',
    'y_0, y_1, ... by year and f_1, f_2, ... by forward; past the end of a list, its last entry repeats; without them, the ten parameters are a different model',
  ],
];

export function conventionsOf({ scales }: Parameters): typeof CONVENTIONS {
  return CONVENTIONS.flatMap((row) => (scales && row[0] === 'Volatility' ? SCALED_VOLATILITY : [row]));
}

/** The parameters that a run did not fit. */
export function fixedParameters({ ranges, shift }: Settings): string[] {
  const fixed = GRADIENT_PARAMETERS.filter(
    (name) => (name === 'shift' && shift !== 'free') || (ranges[name] && ranges[name][0] === ranges[name][1]),
  );
  return [...fixed, 'v0'];
}

const listed = (parameters: Parameters): string =>
  ALL_PARAMETERS.map((name) => `${name} ${Number(parameters[name].toPrecision(6))}`).join(', ') +
  (parameters.scales ? ', with scales' : '');

function scalesInWords({ scales, scaleSmoothness = DEFAULT_SCALE_SMOOTHNESS }: Settings): string | undefined {
  if (scales === 'fit') return `fitted by year and by forward, smoothness ${scaleSmoothness}`;
  return scales && `given and held fixed: ${scales.byYear.length} by year, ${scales.byForward.length} by forward`;
}

export function settingsFacts(settings: Settings): Table {
  const { weights, ranges, start, loadings } = settings;
  const excluded = weights.filter(({ weight }) => weight === 0).length;
  const weighted = weights.filter(({ weight }) => weight !== 0 && weight !== 1).length;
  const bounds = GRADIENT_PARAMETERS.flatMap((name) => {
    const range = ranges[name];
    return range ? [range[0] === range[1] ? `${name} = ${range[0]}` : `${name} from ${range[0]} to ${range[1]}`] : [];
  });
  return factTable('Settings', [
    ['Method', settings.method],
    ['Pricer', settings.pricer],
    ['Quote set', settings.quotes === 'standard' ? 'standard set' : 'all whole-year quotes'],
    ['Weights', excluded + weighted === 0 ? 'equal' : `${weighted} weighted, ${excluded} left out`],
    ['Errors measured in', ERROR_MEASURE_NAMES[settings.errorMeasure]],
    ['Robust errors', settings.robustBp && `Huber's loss beyond ${settings.robustBp} bp`],
    ['Scales', scalesInWords(settings)],
    ['Shift', settings.shift],
    ['Initial variance', settings.v0],
    ['Feller', settings.feller ? 'imposed' : 'not imposed'],
    ['Bounds', bounds.join('; ') || "the method's own"],
    ['Tikhonov term', settings.tikhonov || 'none'],
    [
      'Stays near',
      pullsOf(settings)
        .map(
          ({ source = 'given parameters', strength, rhoStrength, parameters }) =>
            `${source}, strength ${strength}${rhoStrength === undefined ? '' : ` (${rhoStrength} for rho)`}: ${listed(parameters)}`,
        )
        .join('; and ') || 'no run',
    ],
    [
      'Loadings',
      `${settings.loadingsSource}; ${factorCount(loadings)} ${factorCount(loadings) === 1 ? 'factor' : 'factors'}`,
    ],
    ['Warm start', start ? listed(start) : 'none'],
    ['Seed', settings.seed],
  ]);
}

function factorColumns(name: string, loadings: Loadings): Column[] {
  return yearsTo(factorCount(loadings)).map((factor) => ({ label: `${name} ${factor}`, format: 'six' }));
}

export function loadingsTable(loadings: Loadings): Table {
  return {
    title: 'Loadings',
    note: 'Each row has length 1. Past the last row, that row repeats.',
    columns: [{ label: 'Years to run', format: 'plain' }, ...factorColumns('Factor', loadings)],
    rows: loadings.map((row, index) => [index + 1, ...row]),
  };
}

/** γ for a forward with each number of years to run, from 1. */
export function gammaRows(parameters: Parameters, loadings: Loadings, years: number): number[][] {
  return yearsTo(years).map((yearsToRun) =>
    loadingAt(loadings, yearsToRun).map((component) => component * forwardVolatility(parameters, yearsToRun)),
  );
}

export function gammaTable(parameters: Parameters, loadings: Loadings, years: number): Table {
  return {
    title: 'Forward volatilities',
    note: 'gamma = g(u) × loadings, for a forward with u years to run.',
    columns: [
      { label: 'Years to run', format: 'plain' },
      { label: 'g(u)', format: 'six' },
      ...factorColumns('Gamma', loadings),
    ],
    rows: gammaRows(parameters, loadings, years).map((row, index) => [
      index + 1,
      forwardVolatility(parameters, index + 1),
      ...row,
    ]),
  };
}

export function correlationGrid(loadings: Loadings): Table {
  const terms = [1, 2, 3, 5, 7, 10, 15, 20, 25, 30];
  return {
    title: 'Correlation of forwards, by years to run',
    heat: 'signed',
    columns: [{ label: 'Years' }, ...terms.map((term): Column => ({ label: `${term}Y`, format: 'two' }))],
    rows: terms.map((one) => [`${one}Y`, ...terms.map((other) => forwardCorrelation(loadings, one, other))]),
  };
}

export function loadingsChart(loadings: Loadings): Chart {
  return {
    title: 'Loadings by factor',
    x: 'Years to run',
    y: 'Loading',
    series: loadings[0].map((_, colour) => ({
      label: `Factor ${colour + 1}`,
      colour,
      style: 'joined',
      points: loadings.map((row, index) => [index + 1, row[colour]]),
    })),
  };
}
