// What a user may say about a file that the file leaves unsaid. Saved as JSON, the same hints are a mapping.
import { z } from 'zod';
import { DAY_COUNTS, FREQUENCIES } from '../../src-engine/market/accrual.ts';
import { DIRECTIONS, EXTENSIONS, REGIMES, type Weights } from '../../src-engine/market/basis.ts';

export const VOL_TYPES = ['normal', 'black', 'shifted-black'] as const;
export const UNITS = ['bp', 'percent', 'decimal'] as const;
export const CURVE_TYPES = ['zero', 'discount', 'par'] as const;
export const COMPOUNDINGS = ['annual', 'semiannual', 'quarterly', 'continuous'] as const;
/** What a file is used for. */
export const ROLES = ['vols', 'curve', 'both'] as const;
export type Role = (typeof ROLES)[number];
export type VolType = (typeof VOL_TYPES)[number];
export type Unit = (typeof UNITS)[number];
export type CurveType = (typeof CURVE_TYPES)[number];
export type Compounding = (typeof COMPOUNDINGS)[number];

const name = z.string().min(1).max(200);
const range = z.string().regex(/^\$?[A-Z]{1,3}\$?\d{1,7}:\$?[A-Z]{1,3}\$?\d{1,7}$/i, 'must be a range such as B3:P17');
const labels = z.array(z.string().max(100)).min(1).max(1000);

const year = z.int('must be a whole number of years').min(1).max(150);
const inBp = (least: number): z.ZodNumber =>
  z
    .number()
    .min(least)
    .max(500)
    .refine((bp) => bp === 0 || Math.abs(bp) >= 0.1, 'must be in bp (10 is 0.10%)');

/** "20:0.33,25:0.67", or "20:33%; 25:67%". What cannot be read is NaN. */
export function weightsIn(text: string): Weights {
  return text.split(text.includes(';') ? ';' : ',').map((pair) => {
    const [, maturity, weight, percent] = /^\s*(\d+) ?y?\s*[:=]\s*(-?\d*[.,]?\d+)\s*(%?)\s*$/i.exec(pair) ?? [];
    return [Number(maturity), Number(weight?.replace(',', '.')) / (percent ? 100 : 1)];
  });
}

export const HINTS = z
  .strictObject({
    sheet: name,
    range,
    rows: z.enum(['expiry', 'tenor']),
    columns: labels,
    expiries: labels,
    tenors: labels,
    volColumn: name,
    offset: z.number().min(-5000).max(5000),
    date: z.iso.date('must be a date such as 2025-09-30'),
    quotesDate: z.iso.date('must be a date such as 2025-09-30'),
    dateOrder: z.enum(['dmy', 'mdy']),
    currency: z.string().regex(/^[A-Z]{3}$/, 'must be three capital letters, such as EUR'),
    index: name,
    volType: z.enum(VOL_TYPES),
    unit: z.enum(UNITS),
    volShift: z.number().min(0).max(0.5, 'must be a decimal up to 0.5 (0.03 is 3%)'),
    smile: z.enum(['full', 'spread']),
    dayCount: z.enum(DAY_COUNTS),
    frequency: z.enum(FREQUENCIES),
    curveDate: z.iso.date('must be a date such as 2025-09-30'),
    curveSheet: name,
    curveRange: range,
    curveColumns: labels,
    curveColumn: name,
    curveType: z.enum(CURVE_TYPES),
    curveUnit: z.enum(UNITS),
    compounding: z.enum(COMPOUNDINGS),
    country: name,
    va: z.boolean(),
    shock: z.enum(DIRECTIONS),
    extend: z.enum(EXTENSIONS),
    ufr: z.number().min(-0.02).max(0.2, 'must be a decimal (0.033 is 3.3%)'),
    regime: z.enum(REGIMES),
    llp: year,
    fsp: year,
    llfrWeights: z
      .string()
      .max(1000)
      .refine(
        (text) => weightsIn(text).flat().every(Number.isFinite),
        'must pair maturities with weights, as 20:0.33,25:0.67 does',
      ),
    llfr: z.number().min(-0.05).max(0.3, 'must be a decimal (0.032 is 3.2%)'),
    phaseIn: z.boolean(),
    craBp: inBp(0),
    vaBp: inBp(-200),
    alpha: z.number().min(0.01).max(2),
  })
  .partial();

export type Hints = z.infer<typeof HINTS>;

/** `volType` is `--vol-type`. */
export function flagOf(hint: string): string {
  return `--${hint.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Without the dates, which are this quarter's alone. */
export function mappingText(hints: Hints): string {
  return `${JSON.stringify({ format: 'swapfit-mapping', version: 1, hints: { ...hints, date: undefined, quotesDate: undefined, curveDate: undefined } }, null, 2)}\n`;
}
