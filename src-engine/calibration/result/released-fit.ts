// The fit as version 0.1.0 stated it, by which its run files are checked.
import type { Market } from '../../market/market.ts';
import { checkParameters, type Parameters } from '../../model/parameters.ts';
import { priceQuotes, type Fit } from './fit.ts';
import { checkShift, lowestRate } from '../problem/lowest-rate.ts';
import { poseTarget } from '../problem/pose.ts';
import type { Settings } from '../problem/settings.ts';

/** It lists every quote that was priced, and weighs one by its price where today its time value decides. */
export function releasedFit(
  market: Market,
  parameters: Parameters,
  settings: Settings,
): Pick<Fit, 'objective' | 'quotes'> {
  checkParameters(parameters);
  const { problem } = poseTarget(market, settings, 'price');
  checkShift(lowestRate(market.curve, problem.quotes), parameters.shift);
  return priceQuotes(problem, parameters);
}
