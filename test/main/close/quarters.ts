// Small made markets for two quarters: the model's own vols, on flat curves.
import { flatCurve, modelMarket, ORDINARY } from '../../engine/markets.ts';

const SWAPTIONS = [1, 2, 5, 10].flatMap((expiry) => [
  ...[1, 5, 10].map((tenor) => ({ expiry, tenor, offsetBp: 0 })),
  ...[-50, 50].map((offsetBp) => ({ expiry, tenor: 10, offsetBp })),
]);

export const file = (name, text) => ({ name, bytes: Buffer.from(text) });

export const curveText = (rate, title = '') =>
  [
    ...(title ? [title] : []),
    'maturity,discount_factor',
    ...flatCurve(rate, 30)
      .map((discount, year) => `${year},${discount}`)
      .slice(1),
  ].join('\n');

/** `edit` may change the rows, each of which is [expiry, tenor, offset in bp, vol in bp]. */
export function volsText(rate, d, title = '', edit = (rows) => rows) {
  const { quotes } = modelMarket({ ...ORDINARY, d }, flatCurve(rate, 30), SWAPTIONS);
  const rows = quotes.map(({ expiry, tenor, offsetBp, normalVol }) => [expiry, tenor, offsetBp, 1e4 * normalVol]);
  return [...(title ? [title] : []), 'expiry_years,tenor_years,strike_offset_bp,normal_vol_bp', ...edit(rows)].join(
    '\n',
  );
}

export const STRESS_TABLE = 'Name,Parallel shift (bp),Vol multiplier\nup,50,1\nvols up,0,1.1';

/** Few paths, and so only large faults are asked to show. */
export const QUICK = { paths: 1024, stepsPerYear: 4, martingaleFaultBp: 500, volFaultBp: 100 };
