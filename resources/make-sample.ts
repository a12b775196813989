// Writes the illustrative sample market, and the files of the guide's worked close: node resources/make-sample.ts [folder]
// The shapes are made up to resemble euro markets. They come neither from the model nor from anyone's quotes.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Years } from '../src-engine/market/curve.ts';
import { STANDARD_SET, type Swaption } from '../src-engine/market/swaption.ts';

const LAST_MATURITY: Years = 150;

/** The one-year forward starts at 2.1%, peaks near 3.1%, dips around 30 years and tends to 3.3%. */
function forwardRate(year: Years): number {
  const rise = 0.033 - 0.012 * Math.exp(-year / 4);
  const dip = 0.008 * (year / 30) ** 4 * Math.exp(4 * (1 - year / 30));
  return rise - dip;
}

function normalVolBp({ expiry, tenor, offsetBp }: Swaption): number {
  const level = 48 + 34 * Math.exp(-expiry / 28);
  const anchoredShortEnd = 1 - Math.exp(-expiry / 2) * (0.14 + 0.14 * Math.exp(-tenor / 3));
  const longTenorDiscount = 1 - 0.006 * tenor * (1 - 0.6 * Math.exp(-expiry / 6));
  const offsetPercent = offsetBp / 100;
  const skew = 0.045 + 0.02 * Math.exp(-expiry / 8);
  const curvature = 0.008 + 0.04 * Math.exp(-expiry / 4);
  return level * anchoredShortEnd * longTenorDiscount * (1 + skew * offsetPercent + curvature * offsetPercent ** 2);
}

function quoteLines(): string[] {
  const rows = STANDARD_SET.map((quote) =>
    [quote.expiry, quote.tenor, quote.offsetBp, normalVolBp(quote).toFixed(2)].join(','),
  );
  return ['expiry_years,tenor_years,strike_offset_bp,normal_vol_bp', ...rows];
}

function discountFactors(): number[] {
  let discountFactor = 1;
  return Array.from({ length: LAST_MATURITY }, (_, year) => (discountFactor /= 1 + forwardRate(year)));
}

function curveLines(): string[] {
  return ['maturity_years,discount_factor', ...discountFactors().map((one, year) => `${year + 1},${one.toFixed(12)}`)];
}

interface Quarter {
  readonly name: string;
  readonly date: string;
  readonly volFactor: (expiry: Years) => number;
  readonly rateMoveBp: (maturity: Years) => number;
}

const Q3: Quarter = { name: 'Q3', date: '2025-09-30', volFactor: () => 1, rateMoveBp: () => 0 };
const Q4: Quarter = {
  name: 'Q4',
  date: '2025-12-31',
  volFactor: (expiry) => 1.03 + 0.04 * Math.exp(-expiry / 10),
  rateMoveBp: (maturity) => 10 + 25 * (1 - Math.exp(-maturity / 10)),
};

const volsName = ({ date }: Quarter): string => `eur-vols-${date}.csv`;
const curveName = ({ date }: Quarter): string => `eur-curve-${date}.csv`;
const valuesOf = (key: keyof Swaption): number[] =>
  [...new Set(STANDARD_SET.map((quote) => quote[key]))].sort((left, right) => left - right);

/** As a desk might send them: the smile of one tenor, and a grid at the money. `mistyped` gives 7Y × 5Y a first digit of 1. */
function deskLines({ date, volFactor }: Quarter, mistyped: boolean): string[] {
  const [expiries, tenors] = [valuesOf('expiry'), valuesOf('tenor')];
  const offsets = valuesOf('offsetBp').filter((offsetBp) => offsetBp !== 0);
  const cell = (expiry: Years, tenor: Years, offsetBp: number): string => {
    const vol = (normalVolBp({ expiry, tenor, offsetBp }) * volFactor(expiry)).toFixed(2);
    return mistyped && expiry === 7 && tenor === 5 ? `1${vol.slice(1)}` : vol;
  };
  return [
    `Made-up EUR normal vols (bp) tenor 10Y as of ${date}`,
    ['Expiry \\ Strike', ...offsets.map((offsetBp) => `${offsetBp}bp`)].join(','),
    ...expiries.map((expiry) => [`${expiry}Y`, ...offsets.map((offsetBp) => cell(expiry, 10, offsetBp))].join(',')),
    '',
    `Made-up EUR normal vols (bp) ATM as of ${date}`,
    ['Expiry \\ Tenor', ...tenors.map((tenor) => `${tenor}Y`)].join(','),
    ...expiries.map((expiry) => [`${expiry}Y`, ...tenors.map((tenor) => cell(expiry, tenor, 0))].join(',')),
  ];
}

function zeroRateLines({ date, rateMoveBp }: Quarter): string[] {
  const rows = discountFactors().map((discountFactor, year) => {
    const percent = 100 * (discountFactor ** (-1 / (year + 1)) - 1) + rateMoveBp(year + 1) / 100;
    return `${year + 1},${percent.toFixed(3)}`;
  });
  return [`Made-up EUR curve without VA as of ${date}`, 'Maturity (years),Zero rate (%) annual compounding', ...rows];
}

function recipeLines(quarter: Quarter): string[] {
  return [
    '{',
    `  "name": "Example 2025 ${quarter.name}",`,
    `  "date": "${quarter.date}",`,
    '  "tolerances": { "rmseBp": 2, "worstErrorBp": 8 },',
    '  "validation": { "paths": 8192 },',
    `  "economies": [{ "currency": "EUR", "vols": ["${volsName(quarter)}"], "curve": "${curveName(quarter)}" }]`,
    '}',
  ];
}

const FILES: Readonly<Record<string, readonly string[]>> = {
  'quotes.csv': quoteLines(),
  'curve.csv': curveLines(),
  'close/Q3/recipe.json': recipeLines(Q3),
  [`close/Q3/${volsName(Q3)}`]: deskLines(Q3, false),
  [`close/Q3/${curveName(Q3)}`]: zeroRateLines(Q3),
  [`close/Q4/${volsName(Q4)}`]: deskLines(Q4, true),
  [`close/Q4/${curveName(Q4)}`]: zeroRateLines(Q4),
  'close/Q4-corrected/recipe.json': recipeLines(Q4),
  [`close/Q4-corrected/${volsName(Q4)}`]: deskLines(Q4, false),
  [`close/Q4-corrected/${curveName(Q4)}`]: zeroRateLines(Q4),
};

for (const [name, lines] of Object.entries(FILES)) {
  const path = join(process.argv[2] ?? join(import.meta.dirname, 'sample'), name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `${lines.join('\n')}\n`);
}
