// The swap example in EIOPA's workbook "RFR extrapolation and VA calculation (19 May 2026)": its inputs and its results.
export const TENORS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 20, 25, 30, 40, 50];
export const PAR_RATES = [
  0.02176, 0.022621, 0.023795, 0.0248, 0.02569, 0.02651, 0.02732, 0.028, 0.028631, 0.02927, 0.02979, 0.03027, 0.030779,
  0.03143, 0.03233, 0.0325, 0.032431, 0.03206, 0.03131,
];
export const SOURCE = { kind: 'par', points: TENORS.map((maturity, index) => ({ maturity, value: PAR_RATES[index] })) };
export const WEIGHTS = [
  [20, 0.33],
  [25, 0.12],
  [30, 0.48],
  [40, 0.04],
  [50, 0.03],
];
export const RULES = {
  regime: '2027',
  extend: 'fsp',
  fsp: 20,
  ufr: 0.033,
  alpha: 0.11,
  craBp: 10,
  vaBp: 34,
  llfrWeights: WEIGHTS,
};

export const PAR_CSV = `Maturity,Par swap rate (decimal)\n${TENORS.map((tenor, index) => [tenor, PAR_RATES[index]]).join('\n')}`;
export const FLAGS = [
  '--extend',
  'fsp',
  '--fsp',
  20,
  '--ufr',
  0.033,
  '--cra-bp',
  10,
  '--llfr-weights',
  WEIGHTS.map((pair) => pair.join(':')).join(),
];

export const MATURITIES = [1, 2, 5, 10, 14, 15, 19, 20, 21, 25, 30, 40, 50, 60, 150];
export const LAST_LIQUID_FORWARDS = {
  base: 0.03224887127830391,
  baseWithVa: 0.03336896819074907,
  up: 0.040470233120777376,
  upWithVa: 0.04159033003322253,
  down: 0.01012239603613221,
  downWithVa: 0.011242492948577364,
};
export const ZERO_RATES = {
  base: [
    0.02076, 0.02163, 0.02479, 0.02863, 0.03073, 0.03107, 0.03193, 0.03209, 0.03212, 0.03224, 0.03235, 0.0325, 0.0326,
    0.03266, 0.03287,
  ],
  baseWithVa: [
    0.02423, 0.0251, 0.02827, 0.03213, 0.03423, 0.03458, 0.03544, 0.0356, 0.03552, 0.03522, 0.03492, 0.03449, 0.0342,
    0.03401, 0.0334,
  ],
  up: [
    0.05482, 0.05169, 0.05174, 0.04772, 0.04984, 0.04957, 0.04933, 0.04891, 0.04853, 0.04707, 0.04547, 0.04306, 0.04144,
    0.0403, 0.03682,
  ],
  upWithVa: [
    0.05841, 0.05527, 0.05532, 0.05128, 0.05341, 0.05314, 0.0529, 0.05248, 0.05198, 0.0501, 0.04808, 0.04507, 0.04306,
    0.04165, 0.03736,
  ],
  down: [
    -0.00288, 0.0007, 0.00777, 0.01108, 0.01141, 0.01139, 0.01108, 0.01105, 0.01106, 0.01185, 0.01353, 0.01692, 0.01953,
    0.02144, 0.02745,
  ],
  downWithVa: [
    0.00051, 0.0041, 0.0112, 0.01452, 0.01485, 0.01483, 0.01452, 0.01448, 0.01438, 0.01477, 0.01605, 0.01888, 0.02112,
    0.02277, 0.02798,
  ],
};
