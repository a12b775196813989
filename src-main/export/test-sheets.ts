// The sheets that list a validation's tests. Workbooks link to them, so the released rows and columns keep their places.
import { columnsOf, VERDICT_COLUMN, type Cell, type Table } from '../../src-engine/exhibits/exhibit.ts';
import { priceGap, volGap, wordOf, Z_95, type Gap } from '../../src-engine/exhibits/validation-gaps.ts';
import { offsetLabel, termLabel } from '../../src-engine/market/swaption.ts';
import type { MartingaleTest, Validation } from '../../src-engine/simulation/validation.ts';

const TAIL = [...columnsOf(['Adjusted p', 'four']), VERDICT_COLUMN];
const INTERVAL = columnsOf(['Gap from (bp)', 'signedTwo'], ['Gap to (bp)', 'signedTwo']);
const ends = ({ low, high }: Gap): Cell[] => [low, high];

export function martingaleRows({ martingale, bonds, rolling, startingCurve = [] }: Validation): Table {
  const row = (claim: string, test: MartingaleTest): Cell[] => {
    const { maturity, expected, simulated, standardError, pValue } = test;
    const usual = [simulated - Z_95 * standardError, simulated + Z_95 * standardError];
    const gap = priceGap(test);
    return [claim, maturity, expected, simulated, standardError, ...usual, pValue, wordOf(test), gap.gap, ...ends(gap)];
  };
  const prices = ['Curve', 'Simulated', 'Standard error', '95% from', '95% to'].map((label) => [label, 'six'] as const);
  return {
    title: 'Martingale tests',
    columns: [
      ...columnsOf('Mean of', ['Maturity', 'plain'], ...prices),
      ...TAIL,
      ...columnsOf(['Yield gap (bp)', 'signedTwo']),
      ...INTERVAL,
    ],
    rows: [
      ...martingale.map((test) => row('deflator', test)),
      ...bonds.map((test) => row(`bond, deflated in year ${test.year}`, test)),
      ...(rolling?.tests ?? []).map((test) => row('rolling strategy, deflated', test)),
      ...startingCurve.map((test) => row('bond at time 0', test)),
    ],
  };
}

export function repricingRows(validation: Validation): Table {
  return {
    title: 'Market consistency, in bp of normal vol',
    columns: [
      ...columnsOf('Expiry', 'Tenor', 'Strike', ['Market', 'two'], ['Formula', 'two'], ['Simulated', 'two']),
      ...columnsOf(['Fit error', 'signedTwo'], ['Freezing and noise', 'signedTwo'], ['Standard error', 'two']),
      ...TAIL,
      ...INTERVAL,
    ],
    rows: validation.swaptions.map((test) => {
      const { marketVolBp, modelVolBp, simulatedVolBp, tested } = test;
      const shownIf = (holds: boolean, value: number): Cell => (holds ? value : undefined);
      const [priced, paid] = [modelVolBp > 0, simulatedVolBp > 0];
      return [
        ...[termLabel(test.expiry), termLabel(test.tenor), offsetLabel(test.offsetBp), marketVolBp],
        ...[shownIf(priced, modelVolBp), shownIf(paid, simulatedVolBp), shownIf(priced, modelVolBp - marketVolBp)],
        ...[
          shownIf(priced && paid, simulatedVolBp - modelVolBp),
          shownIf(paid, test.standardErrorBp),
          shownIf(tested, test.pValue),
        ],
        tested ? wordOf(test) : test.untested === 'beyondScenarios' ? 'beyond the scenarios' : 'too few paths',
        ...(tested ? ends(volGap(test, validation)) : [undefined, undefined]),
      ];
    }),
  };
}
