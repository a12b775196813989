// What an economic scenario generator needs of a run, in the layouts that come with Swapfit.
import { basisOf, labelOf, mismatchesOf, withText } from '../../src-engine/exhibits/basis.ts';
import { ILLUSTRATIVE } from '../../src-engine/exhibits/dossier.ts';
import { CONVENTIONS, gammaRows } from '../../src-engine/exhibits/settings.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { basisText } from '../../src-engine/market/basis.ts';
import { lastMaturity } from '../../src-engine/market/curve.ts';
import { BASIS_POINT } from '../../src-engine/market/swaption.ts';
import { factorCount } from '../../src-engine/model/loadings.ts';
import { ALL_PARAMETERS } from '../../src-engine/model/parameters.ts';
import type { RunDossier } from '../records/run.ts';
import { csvText } from './csv.ts';
import { plainDecimal } from './plain-decimal.ts';
import { basisCaption, marketCaption } from './run-facts.ts';

export type NamedValue = readonly [section: string, name: string, value: number | string];

const gammaOf = ({ market, settings, result }: RunDossier): number[][] =>
  gammaRows(result.parameters, settings.loadings, lastMaturity(market.curve) - 1);

export function esgJson(run: RunDossier): string {
  const { market, settings, result } = run;
  const content = {
    format: 'swapfit-esg',
    version: 1,
    name: run.name,
    date: market.date ?? null,
    currency: market.currency ?? null,
    illustrative: !!market.illustrative,
    swapfitVersion: run.version,
    conventions: Object.fromEntries(CONVENTIONS.map(([topic, text]) => [topic.toLowerCase(), text])),
    parameters: result.parameters,
    objective: result.objective,
    rmseBp: result.rmseBp,
    loadings: settings.loadings,
    curve: market.curve.slice(1).map((discountFactor, index) => ({ maturity: index + 1, discountFactor })),
    gamma: gammaOf(run),
    sources: market.sources,
    basis: withText(basisOf(market)),
    quotesDate: market.quotesDate ?? null,
    mismatches: mismatchesOf(market),
  };
  return `${JSON.stringify(content, null, 2)}\n`;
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
    ['run', 'name', run.name],
    ['run', 'date', market.date ?? ''],
    ['run', 'currency', market.currency ?? ''],
    ['run', 'version', run.version],
    ['run', 'objective', result.objective],
    ['run', 'rmse_bp', result.rmseBp],
    ['run', 'factors', factorCount(settings.loadings)],
    ...matrix('loading', settings.loadings),
    ...market.curve.slice(1).map((discount, index): NamedValue => ['discount', `discount_${index + 1}`, discount]),
    ...matrix('gamma', gammaOf(run)),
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
    ...CONVENTIONS,
    ['Names', 'loading_u_p and gamma_u_p are for u years to run and factor p; discount_j is P_j'],
    ...(run.market.illustrative ? [['Nature', ILLUSTRATIVE]] : []),
  ];
  return csvText(
    [
      ['section', 'name', 'value'],
      ...namedValues(run),
      ...conventions.map(([topic, text]) => ['convention', topic.toLowerCase(), text]),
      ...basisValues(run),
      ...mismatchesOf(run.market).map((text, index) => ['basis', `mismatch_${index + 1}`, text]),
    ],
    decimalComma,
  );
}

export function prophetTable(run: RunDossier): string {
  const caption = `Swapfit DDSVLMM parameters ${marketCaption(run.market).replaceAll(',', '')}`.trim();
  const rows = namedValues(run).flatMap(([, name, value]) =>
    typeof value === 'number' ? [`*,${name.toUpperCase()},${plainDecimal(value)}`] : [],
  );
  return [`2 ${caption}. ${basisCaption(run.market).replaceAll(',', ';')}`, '!2,NAME,VALUE', ...rows, ''].join('\r\n');
}

export interface ModelVol {
  readonly expiry: number;
  readonly tenor: number;
  readonly offsetBp: number;
  readonly modelVolBp?: number;
}

/** ORE's user guide, "Market Data": a smile's strike is an offset from ATM, but its vol is absolute. Both are decimals. */
export function oreLines({ market, createdAt }: RunDossier, vols: readonly ModelVol[]): string {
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
  return [`${caption.trim()}. ${basisCaption(market)}`, ...lines, ''].join('\n');
}
