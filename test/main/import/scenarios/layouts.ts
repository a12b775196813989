// Trials written in each layout, as other generators write them.
export const TERMS = [1, 2, 3, 5, 10];
const WIDTH = TERMS.length + 1;

/** Months lie between the years, where the logarithms are interpolated. Variable 0 is the deflator. */
function valueAt(trial, time, variable) {
  const [before, after] = [Math.floor(time), Math.ceil(time)].map((year) => trial[year * WIDTH + variable]);
  return before * (after / before) ** (time % 1);
}

export const upTo = (last, step = 1) => Array.from({ length: last / step + 1 }, (_, index) => index * step);

/** A variable is a name, and its value from the deflator and the bonds of one step. */
export const deflator = (name, base = 1) => [[name, (at) => base * at(0)]];
export const cash = (name, base = 1) => [[name, (at) => base / at(0)]];
export const bonds = (nameOf, valueOf = (price) => price) =>
  TERMS.map((term, index) => [nameOf(term), (at) => valueOf(at(index + 1), term)]);
export const annualRate = (price, term) => price ** (-1 / term) - 1;
export const continuousRate = (price, term) => -Math.log(price) / term;

export const PLAIN = [...deflator('Deflator'), ...bonds((term) => `ZCB_${term}`)];
export const PROPHET = [...deflator('EUR,VALN,DEF,0'), ...bonds((term) => `EUR,ZCB,PRICE,${term}`)];
export const vendorBonds = (economy, kind = 'NominalZCBP(Govt', valueOf = undefined) =>
  bonds((term) => `"ESG.Economies.${economy}.${kind}, ${term}, 3)"`, valueOf);
export const vendorCash = (economy, base) =>
  cash(`ESG.Economies.${economy}.NominalYieldCurves.NominalYieldCurve.CashTotalReturnIndex`, base);

export const yyyymm = (month) => (2025 + Math.floor((month + 8) / 12)) * 100 + ((month + 8) % 12) + 1;
const yearsOf = (trials) => trials[0].length / WIDTH - 1;
const cell = (trial, month, [, valueOf]) => valueOf((variable) => valueAt(trial, month / 12, variable)).toFixed(12);

export function wide(
  trials,
  variables = PLAIN,
  { months, label = (month) => month / 12, heads = 'Trial,Timestep' } = {},
) {
  const rows = trials.flatMap((trial, index) =>
    (months ?? upTo(12 * yearsOf(trials), 12)).map((month, step) =>
      [index + 1, label(month, step), ...variables.map((variable) => cell(trial, month, variable))].join(),
    ),
  );
  return [[heads, ...variables.map(([name]) => name)].join(), ...rows];
}

export function across(
  trials,
  variables = PLAIN,
  { months = upTo(12 * yearsOf(trials), 12), label = (month) => month / 12, heads = 'Trial,Parameter', mark = '' } = {},
) {
  const rows = trials.flatMap((trial, index) =>
    variables.map((variable) =>
      [mark + (index + 1), variable[0], ...months.map((month) => cell(trial, month, variable))].join(),
    ),
  );
  return [[heads, ...months.map(label)].join(), ...rows];
}

export const prophet = (trials, variables = PROPHET, options = {}) =>
  across(trials, variables, {
    heads: '!6,SIMULATION,ECONOMY,CLASS,MEASURE,TERM',
    mark: '*,',
    label: yyyymm,
    ...options,
  });

export const textOf = (lines) => `${lines.join('\r\n')}\r\n`;
