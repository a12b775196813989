// How a market's curve was made: in words for its readers, and in numbers to make its sister curves from.
import { z } from 'zod';
import { DAY_COUNTS, FREQUENCIES } from '../../src-engine/market/accrual.ts';
import { DIRECTIONS, EXTENSIONS, REGIMES, type CurveBasis } from '../../src-engine/market/basis.ts';
import type { CurveRules, CurveSource } from '../../src-engine/risk-free/rules.ts';
import type { Frozen } from './fields.ts';

const number = z.number().optional();
const text = z.string().max(2000).optional();
const WEIGHTS = z
  .array(z.tuple([z.number(), z.number()]).readonly())
  .max(200)
  .readonly()
  .optional();

export const BASIS = z.object({
  source: z.string().max(2000),
  date: text,
  currency: text,
  regime: z.enum(REGIMES).optional(),
  va: z.boolean(),
  vaUnknown: z.boolean().optional(),
  vaBp: number,
  craBp: number,
  shock: z.enum(DIRECTIONS).optional(),
  extrapolation: z.object({
    method: z.enum([...EXTENSIONS, 'none']),
    from: number,
    ufr: number,
    alpha: number,
    llfr: number,
    llfrWeights: WEIGHTS,
  }),
  approximation: text,
  stress: text,
}) satisfies z.ZodType<CurveBasis>;

const SOURCE = z.object({
  kind: z.enum(['par', 'zero', 'discount']),
  points: z.array(z.object({ maturity: z.number(), value: z.number() })).min(1),
  leg: z.object({ dayCount: z.enum(DAY_COUNTS), frequency: z.enum(FREQUENCIES) }).optional(),
  vaSpread: z.array(z.number()).optional(),
}) satisfies z.ZodType<CurveSource>;

const RULES = z.object({
  regime: z.enum(REGIMES),
  extend: z.enum(EXTENSIONS).optional(),
  ...{
    ufr: number,
    alpha: number,
    llp: number,
    fsp: number,
    llfrWeights: WEIGHTS,
    llfr: number,
    craBp: number,
    vaBp: number,
  },
}) satisfies z.ZodType<CurveRules>;

export const CURVE_INPUTS = z.object({
  source: SOURCE,
  rules: RULES,
  /** Of the 2027 extrapolation, also where the rules are others. */
  alpha2027: z.number(),
});

export type CurveInputs = Frozen<z.infer<typeof CURVE_INPUTS>>;
