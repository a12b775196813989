import { GRADIENT_PARAMETERS, type Parameters } from '../model/parameters.ts';

/** One entry for each swaption, in the problem's order. A price that does not exist is NaN. */
export interface Prices {
  /** Payer prices on a unit notional. */
  readonly prices: Float64Array;
  /** Price less intrinsic value, kept apart because deep in the money the sum loses its digits. */
  readonly timeValues: Float64Array;
}

export interface PricesAndGradients extends Prices {
  /** Row by row: one row for each swaption, one column for each of GRADIENT_PARAMETERS. */
  readonly gradients: Float64Array;
  /** The same in the logarithms of the scales at their knots, from the kernel of a problem that fits them. */
  readonly knotGradients?: Float64Array;
}

/** The arrays returned belong to the pricer, and its next call overwrites them. */
export interface Pricer {
  price(parameters: Parameters): Prices;
  priceWithGradients(parameters: Parameters): PricesAndGradients;
}

export function emptyPrices(count: number): PricesAndGradients {
  return {
    prices: new Float64Array(count),
    timeValues: new Float64Array(count),
    gradients: new Float64Array(count * GRADIENT_PARAMETERS.length),
  };
}
