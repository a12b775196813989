// Scenarios as CSV, streamed to disk.
import { scenarioRows, type ScenarioPlan } from '../../src-engine/simulation/scenarios.ts';
import { THIS_THREAD, type Execution, type Task } from '../../src-engine/workers.ts';
import { writeAtomically, type Destination } from '../files/atomic-file.ts';
import { plainDecimal } from './plain-decimal.ts';

const ROWS_IN_BLOCK = 1000;
let scratch = Buffer.alloc(0);

export const SCENARIO_LINES: Task<
  { plan: ScenarioPlan; firstPair: number; pairs: number; decimalComma: boolean },
  Uint8Array
> = {
  name: 'scenarios',
  mostThreads: 4,
  run({ plan, firstPair, pairs, decimalComma }) {
    let length = 0;
    for (const row of scenarioRows(plan, firstPair, pairs)) {
      // JSON writes the same digits as String, without filling V8's cache of them, which would grow the heap.
      const quick = JSON.stringify(row).slice(1, -1);
      const line = quick.includes('e') ? row.map(plainDecimal).join() : quick;
      if (length + line.length + 2 > scratch.length)
        scratch = Buffer.concat([scratch], 2 * (scratch.length + line.length));
      length += scratch.write(
        `${decimalComma ? line.replaceAll(',', ';').replaceAll('.', ',') : line}\r\n`,
        length,
        'latin1',
      );
    }
    return new Uint8Array(scratch.subarray(0, length));
  },
};

export function writeScenarios(
  to: Destination,
  plan: ScenarioPlan,
  decimalComma: boolean,
  { workers = THIS_THREAD, onProgress }: Execution,
): Promise<void> {
  const pairs = Math.ceil(ROWS_IN_BLOCK / (2 * (plan.model.years + 1)));
  const header = ['Trial', 'Timestep', 'Deflator', 'Variance', ...plan.terms.map((term) => `ZCB_${term}`)];
  return writeAtomically(
    to.path,
    async (append) => {
      append(`${header.join(decimalComma ? ';' : ',')}\r\n`);
      await workers.each(
        SCENARIO_LINES,
        Math.ceil(plan.paths / (2 * pairs)),
        (block) => ({ plan, firstPair: block * pairs, pairs, decimalComma }),
        (lines, block) => {
          append(lines);
          onProgress?.({
            stage: 'Writing trials',
            done: Math.min(2 * pairs * (block + 1), plan.paths),
            total: plan.paths,
          });
        },
      );
    },
    to.partial,
  );
}
