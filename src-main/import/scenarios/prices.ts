// From a file's numbers to deflators and the prices of bonds that pay 1.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Curve } from '../../../src-engine/market/curve.ts';
import { COMPOUNDINGS, UNITS, type Compounding, type Unit } from '../../records/hints.ts';
import type { ScenarioChoices } from '../../records/scenario-source.ts';
import { distinct, median } from '../labels/words.ts';
import type { Findings } from '../tables/findings.ts';
import { PER_DECIMAL, UNIT_NAMES } from '../tables/units.ts';
import type { RawTrial } from './trials.ts';
import type { Variable } from './variables.ts';

const PERIODS = { annual: 1, semiannual: 2, quarterly: 4 } as const;
/** Rates rounded to whole bp lie this close to the curve. A looser match would explain a wrong curve away. */
const MATCH = 0.55e-4;
const USUAL_RATE = 0.02;

const continuousOf = (rate: number, compounding: Compounding): number =>
  compounding === 'continuous' ? rate : PERIODS[compounding] * Math.log1p(rate / PERIODS[compounding]);

export interface Conversion {
  /** Variable 0 gives the deflator, and the others bonds. */
  price(trial: RawTrial, step: number, variable: number): number;
  readonly understood: string;
  readonly choices?: ScenarioChoices;
}

interface Reading {
  readonly file: string;
  readonly first: RawTrial;
  readonly variables: readonly Variable[];
  readonly curve: Curve;
  readonly choices: ScenarioChoices;
  readonly findings: Findings;
}

const named = ([, ...bonds]: readonly Variable[]): string =>
  distinct([bonds[0], bonds.at(-1)].map((bond) => `"${bond?.name}"`)).join(' to ');

export function deflatorConversion({ first, variables: [{ name, kind }] }: Reading): Conversion {
  const base = first.value(0, 0);
  const isCash = kind === 'cashIndex';
  const expected = isCash ? base : 10 ** Math.max(Math.round(Math.log10(base)), 0);
  return {
    price(trial, step) {
      const value = trial.value(step, 0);
      if (step === 0 && Math.abs(value / expected - 1) > 1e-6)
        throw new InputError(
          `${trial.place(0, 0)}: the ${isCash ? 'cash index' : 'deflator'} starts at ${value}, not at ${expected}${isCash ? ' as in the first trial' : ''}. The first step must be time 0.`,
        );
      return isCash ? expected / value : value / expected;
    },
    understood: isCash
      ? `Deflators are ${base} over the cash index "${name}".`
      : `Deflators are "${name}"${expected === 1 ? '' : `, over ${expected}`}.`,
  };
}

function priceConversion({ first, variables, choices, findings }: Reading): Conversion {
  if (choices.rateUnit || choices.rateCompounding)
    findings.warn('the unit or compounding of rates had no effect, as bond prices were read.');
  const shortest = first.value(0, 1);
  const face = 10 ** Math.max(2 * Math.round(Math.log10(shortest) / 2), 0);
  if (face > 1) findings.guess('unit', `bond prices such as ${shortest} were taken as per ${face}, from their size.`);
  return {
    price: (trial, step, variable) => trial.value(step, variable) / face,
    understood: `Bond prices are ${named(variables)}${face > 1 ? `, per ${face}` : ''}.`,
  };
}

/** The user's word, then the names'. */
function stated<Value extends string>(
  { file, findings }: Reading,
  given: Value | undefined,
  inNames: readonly (Value | undefined)[],
): Value | undefined {
  const [said, other] = distinct(inNames);
  if (other) throw new InputError(`${file}: some spot rates are named ${said}, and others ${other}. Write all alike.`);
  if (given && said && given !== said)
    findings.warn(`the file says ${said}, but rates were read as ${given}, as asked.`);
  return given ?? said;
}

function rateConversion(reading: Reading): Conversion {
  const { file, first, variables, curve, choices, findings } = reading;
  const bonds = variables.slice(1);
  const today = bonds
    .map(({ term = 0 }, bond) => ({ rate: first.value(0, bond + 1), market: -Math.log(curve[term]) / term }))
    .filter(({ market }) => Number.isFinite(market));
  const [ownUnits, mixed] = distinct(first.ownUnits.slice(1));
  if (mixed !== undefined) throw new InputError(`${file}: only some spot rates carry a % or bp. Write all alike.`);

  function guessUnit(): Unit {
    const sizeOf = (rates: number[]): number => median(rates.map(Math.abs));
    const [size, market] = [sizeOf(today.map(({ rate }) => rate)), sizeOf(today.map((point) => point.market))];
    // Near zero, today's rates show no size, and those to come do.
    const ratio =
      size > 0 && market > 1e-3
        ? size / market
        : sizeOf(first.labels.map((_, step) => first.value(step, 1))) / (USUAL_RATE / 2);
    const miss = (unit: Unit): number => Math.abs(Math.log((ratio || 1) / PER_DECIMAL[unit]));
    const [unit] = UNITS.toSorted((one, other) => miss(one) - miss(other));
    findings.guess(
      'unit',
      `spot rates such as ${Number(first.value(0, 1).toPrecision(4))} were taken as ${UNIT_NAMES[unit]}, from their size. --rate-unit changes that.`,
    );
    return unit;
  }
  const unit = ownUnits
    ? 'decimal'
    : (stated(
        reading,
        choices.rateUnit,
        bonds.map((bond) => bond.unit),
      ) ?? guessUnit());
  const per = PER_DECIMAL[unit];

  function guessCompounding(): Compounding {
    const miss = (compounding: Compounding): number =>
      Math.max(0, ...today.map(({ rate, market }) => Math.abs(continuousOf(rate / per, compounding) - market)));
    const [best] = COMPOUNDINGS.toSorted((one, other) => miss(one) - miss(other));
    const matches = today.length > 0 && miss(best) <= MATCH;
    const why = matches
      ? "as that gives the market's curve at time 0"
      : "which is usual, as no compounding gives the market's curve at time 0";
    findings.guess(
      'compounding',
      `the compounding of spot rates was taken as ${matches ? best : 'annual'}, ${why}. --rate-compounding changes that.`,
    );
    return matches ? best : 'annual';
  }
  const compounding =
    stated(
      reading,
      choices.rateCompounding,
      bonds.map((bond) => bond.compounding),
    ) ?? guessCompounding();

  return {
    price(trial, step, variable) {
      const rate = trial.value(step, variable);
      const price = Math.exp(-Number(variables[variable].term) * continuousOf(rate / per, compounding));
      if (price > 0 && price < Infinity) return price;
      throw new InputError(
        `${trial.place(step, variable)}: the spot rate ${rate}, in ${UNIT_NAMES[unit]}, gives no bond price. Correct it, or give --rate-unit.`,
      );
    },
    understood: `Bond prices come from the spot rates ${named(variables)}, in ${ownUnits ? 'the unit of each cell' : UNIT_NAMES[unit]}, with ${compounding} compounding.`,
    choices: { ...(!ownUnits && { rateUnit: unit }), rateCompounding: compounding },
  };
}

export function bondConversion(reading: Reading): Conversion {
  return reading.variables[1].kind === 'spotRate' ? rateConversion(reading) : priceConversion(reading);
}
