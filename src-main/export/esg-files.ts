// What an economic scenario generator needs of a run, in the layouts that come with Swapfit.
import { basisOf, labelOf, mismatchesOf, withText } from '../../src-engine/exhibits/basis.ts';
import { ILLUSTRATIVE } from '../../src-engine/exhibits/dossier.ts';
import { conventionsOf, gammaRows } from '../../src-engine/exhibits/settings.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { basisText } from '../../src-engine/market/basis.ts';
import { lastMaturity } from '../../src-engine/market/curve.ts';
import { BASIS_POINT } from '../../src-engine/market/swaption.ts';
import { factorCount } from '../../src-engine/model/loadings.ts';
import { ALL_PARAMETERS } from '../../src-engine/model/parameters.ts';
import type { RunDossier } from '../records/run.ts';
import { SCALE_LISTS, SCALED_GAMMA, scalesBeside } from '../records/scale-names.ts';
import { csvText } from './csv.ts';
import { plainDecimal } from './plain-decimal.ts';
import { basisCaption, marketCaption } from './run-facts.ts';
import { namedScales, scaleAt } from './scale-values.ts';

export type NamedValue = readonly [section: string, name: string, value: number | string];

const gammaOf = ({ market, settings, result }: RunDossier): number[][] =>
  gammaRows(result.parameters, settings.loadings, lastMaturity(market.curve) - 1);

/** Years and forwards, the last two past the ends of fitted scales. */
const SPOTS = [
  [0, 1],
  [0, 10],
  [4, 5],
  [10, 30],
  [35, 50],
  [20, 70],
];

function spotChecks(run: RunDossier): { year: number; forward: number; expected: number[] }[] {
  const { scales } = run.result.parameters;
  const [byYear, byForward] = SCALE_LISTS;
  const unscaled = gammaOf(run);
  return SPOTS.filter(([, forward]) => forward <= unscaled.length).map(([year, forward]) => ({
    year,
    forward,
    expected: unscaled[forward - year - 1].map(
      (component) => scaleAt(scales, byYear, year) * scaleAt(scales, byForward, forward) * component,
    ),
  }));
}

/** With scales, gamma is no longer a table by years to run, so a reader of version 1 must find neither. */
export function esgJson(run: RunDossier): string {
  const { market, settings, result } = run;
  const { scales } = result.parameters;
  const content = {
    format: 'swapfit-esg',
    version: scales ? 2 : 1,
    name: run.name,
    date: market.date ?? null,
    currency: market.currency ?? null,
    illustrative: !!market.illustrative,
    swapfitVersion: run.version,
    conventions: Object.fromEntries(
      conventionsOf(result.parameters).map(([topic, text]) => [topic.toLowerCase(), text]),
    ),
    parameters: result.parameters,
    objective: result.objective,
    rmseBp: result.rmseBp,
    loadings: settings.loadings,
    curve: market.curve.slice(1).map((discountFactor, index) => ({ maturity: index + 1, discountFactor })),
    ...(scales ? { spotChecks: spotChecks(run) } : { gamma: gammaOf(run) }),
    sources: market.sources,
    basis: withText(basisOf(market)),
    quotesDate: market.quotesDate ?? null,
    mismatches: mismatchesOf(market),
    localSearch: run.localSearch,
  };
  return `${JSON.stringify(content, scalesBeside, 2)}\n`;
}

/** Every figure under a name of its own. The CSV and the Prophet-style table list them, and templates ask for them. */
export function namedValues(run: RunDossier): NamedValue[] {
  const { market, settings, result } = run;
  const matrix = (section: string, rows: readonly (readonly number[])[]): NamedValue[] =>
    rows.flatMap((row, index) =>
      row.map((value, factor): NamedValue => [section, `${section}_${index + 1}_${factor + 1}`, value]),
    );
  return [
    ...ALL_PARAMETERS.map((name): NamedValue => ['parameter', name, result.parameters[name]]),
    ...namedScales(result.parameters.scales).map(([name, value]): NamedValue => ['scale', name, value]),
    ['run', 'name', run.name],
    ['run', 'date', market.date ?? ''],
    ['run', 'currency', market.currency ?? ''],
    ['run', 'version', run.version],
    ['run', 'objective', result.objective],
    ['run', 'rmse_bp', result.rmseBp],
    ['run', 'factors', factorCount(settings.loadings)],
    ...matrix('loading', settings.loadings),
    ...market.curve.slice(1).map((discount, index): NamedValue => ['discount', `discount_${index + 1}`, discount]),
    ...matrix('gamma', result.parameters.scales ? [] : gammaOf(run)),
  ];
}

/** They end the CSV, so that the rows of earlier releases keep their numbers. */
export function basisValues({ market }: RunDossier): NamedValue[] {
  return [
    ['basis', 'basis', basisText(basisOf(market))],
    ['basis', 'basis_label', labelOf(market)],
  ];
}

export function esgCsv(run: RunDossier, decimalComma: boolean): string {
  const conventions = [
    ...conventionsOf(run.result.parameters),
    [
      'Names',
      run.result.parameters.scales
        ? 'y_k is scale_year_k and f_j is scale_forward_j; loading_u_p is for u years to run and factor p; discount_j is P_j'
        : 'loading_u_p and gamma_u_p are for u years to run and factor p; discount_j is P_j',
    ],
    ...(run.market.illustrative ? [['Nature', ILLUSTRATIVE]] : []),
  ];
  return csvText(
    [
      ['section', 'name', 'value'],
      ...namedValues(run),
      ...conventions.map(([topic, text]) => ['convention', topic.toLowerCase(), text]),
      ...basisValues(run),
      ...mismatchesOf(run.market).map((text, index) => ['basis', `mismatch_${index + 1}`, text]),
      ...(run.localSearch ? [['run', 'local_search', run.localSearch]] : []),
    ],
    decimalComma,
  );
}

const searchCaption = ({ localSearch }: RunDossier): string => (localSearch ? 'From a batch by local search. ' : '');

export function prophetTable(run: RunDossier): string {
  const caption = `Swapfit DDSVLMM parameters ${marketCaption(run.market).replaceAll(',', '')}`.trim();
  const scaled = run.result.parameters.scales
    ? ` WITH SCALE FACTORS: in year k ${SCALED_GAMMA} with u = j - k; y_k is SCALE_YEAR_k and f_j is SCALE_FORWARD_j; past the end of a list its last entry repeats.`
    : '';
  const rows = namedValues(run).flatMap(([, name, value]) =>
    typeof value === 'number' ? [`*,${name.toUpperCase()},${plainDecimal(value)}`] : [],
  );
  return [
    `2 ${caption}.${scaled} ${searchCaption(run)}${basisCaption(run.market).replaceAll(',', ';')}`,
    '!2,NAME,VALUE',
    ...rows,
    '',
  ].join('\r\n');
}

export interface ModelVol {
  readonly expiry: number;
  readonly tenor: number;
  readonly offsetBp: number;
  readonly modelVolBp?: number;
}

/** ORE's user guide, "Market Data": a smile's strike is an offset from ATM, but its vol is absolute. Both are decimals. */
export function oreLines(run: RunDossier, vols: readonly ModelVol[]): string {
  const { market, createdAt } = run;
  const [date, currency] = market.illustrative
    ? [market.date ?? createdAt.slice(0, 10), market.currency ?? 'XXX']
    : [market.date, market.currency];
  if (!date || !currency) {
    throw new InputError(
      `ORE quote lines name a ${date ? 'currency' : 'date'}, and this market has none. Import it again with ${date ? '--currency' : '--date'}.`,
    );
  }
  const lines = vols.flatMap(({ expiry, tenor, offsetBp, modelVolBp }) => {
    // Far from the money a price can be too small to have a vol. ORE interpolates a smile's missing points.
    if (!modelVolBp) return [];
    const strike = offsetBp === 0 ? 'ATM' : `Smile/${plainDecimal(Number((offsetBp * BASIS_POINT).toPrecision(12)))}`;
    return `${date} SWAPTION/RATE_NVOL/${currency}/${expiry}Y/${tenor}Y/${strike} ${plainDecimal(modelVolBp * BASIS_POINT)}`;
  });
  const caption = `# Normal vols of the model fitted by Swapfit. Every quote is an absolute vol. ${marketCaption(market)}`;
  return [`${caption.trim()}. ${searchCaption(run)}${basisCaption(market)}`, ...lines, ''].join('\n');
}
