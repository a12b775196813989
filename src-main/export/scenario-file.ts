// Scenarios as CSV, streamed to disk.
import { createHash } from 'node:crypto';
import { columnNames, rowKeys, type SetFormat } from '../../src-engine/exhibits/set-layouts.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { scenarioRows, type ScenarioPlan } from '../../src-engine/simulation/scenarios.ts';
import { THIS_THREAD, type Execution, type Task } from '../../src-engine/workers.ts';
import type { Append } from '../files/atomic-file.ts';
import { csvText } from './csv.ts';
import { plainDecimal } from './plain-decimal.ts';

const ROWS_IN_BLOCK = 1000;
const BYTE_ORDER_MARK = '\uFEFF';
/** In UTF-8, of one UTF-16 unit. */
const MOST_BYTES = 3;
let scratch = Buffer.alloc(0);

function numbersText(numbers: readonly number[], decimalComma: boolean): string {
  // JSON writes the same digits as String, without filling V8's cache of them, which would grow the heap.
  const quick = JSON.stringify(numbers).slice(1, -1);
  const line = quick.includes('e') ? numbers.map(plainDecimal).join() : quick;
  return decimalComma ? line.replaceAll(',', ';').replaceAll('.', ',') : line;
}

/** Quoted where need be, and never a formula. */
const namesText = (names: readonly string[], decimalComma: boolean): string =>
  csvText([names], decimalComma).replace(BYTE_ORDER_MARK, '').slice(0, -2);

/** A row of the engine's, with the figures that the format asks for. */
function measured(row: number[], terms: readonly number[], { layout, discount, bonds }: SetFormat): number[] {
  if (discount === 'cash') row[2] = 1 / row[2];
  if (bonds === 'spot') terms.forEach((term, index) => (row[4 + index] = Math.expm1(-Math.log(row[4 + index]) / term)));
  return layout === 'plain' ? row : row.toSpliced(3, 1);
}

interface Block {
  readonly lines: Uint8Array;
  /** By year, the trials that first explode in it. */
  readonly exploded: readonly number[];
  /** The trial and year of a cash index or spot rate that no number can hold. */
  readonly overflow?: readonly number[];
}

export const SCENARIO_LINES: Task<{ plan: ScenarioPlan; firstPair: number; pairs: number; format: SetFormat }, Block> =
  {
    name: 'scenarios',
    mostThreads: 4,
    run({ plan, firstPair, pairs, format }) {
      const { decimalComma, layout } = format;
      const exploded = new Array<number>(plan.model.years + 1).fill(0);
      const inverts = format.discount === 'cash' || format.bonds === 'spot';
      const keys = layout === 'prophet' ? rowKeys(format, plan.terms).map((key) => namesText(key, decimalComma)) : [];
      const trial: number[][] = [];
      let length = 0;
      const add = (line: string): void => {
        const room = MOST_BYTES * line.length + 2;
        if (length + room > scratch.length) scratch = Buffer.concat([scratch], 2 * (scratch.length + room));
        length += scratch.write(`${line}\r\n`, length);
      };
      for (const simulated of scenarioRows(plan, firstPair, pairs, (year) => exploded[year]++)) {
        const row = measured(simulated, plan.terms, format);
        if (inverts && !row.every(Number.isFinite))
          return { lines: new Uint8Array(), exploded, overflow: row.slice(0, 2) };
        if (layout !== 'prophet') add(numbersText(row, decimalComma));
        else if (trial.push(row) > plan.model.years) {
          keys.forEach((key, index) => {
            const figures = trial.map((year) => year[2 + index]);
            add(['*', row[0], key, numbersText(figures, decimalComma)].join(decimalComma ? ';' : ','));
          });
          trial.length = 0;
        }
      }
      return { lines: new Uint8Array(scratch.subarray(0, length)), exploded };
    },
  };

function headerOf({ terms, model }: ScenarioPlan, format: SetFormat): string {
  if (format.layout !== 'prophet')
    return csvText([['Trial', 'Timestep', ...columnNames(format, terms)]], format.decimalComma);
  const [year, month] = (format.date ?? '').split('-');
  const months = Array.from({ length: model.years + 1 }, (_, step) => `${Number(year) + step}${month}`);
  const mark = csvText(rowKeys(format, terms)).startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  return mark + csvText([['!6', 'SIMULATION', 'ECONOMY', 'CLASS', 'MEASURE', 'TERM', ...months]], format.decimalComma);
}

export async function writeScenarios(
  append: Append,
  plan: ScenarioPlan,
  format: SetFormat,
  { workers = THIS_THREAD, onProgress }: Execution,
): Promise<{ sha256: string; exploded: readonly number[] }> {
  const pairs = Math.ceil(ROWS_IN_BLOCK / (2 * (plan.model.years + 1)));
  const hash = createHash('sha256');
  const exploded = new Array<number>(plan.model.years + 1).fill(0);
  const header = headerOf(plan, format);
  append(header);
  hash.update(header);
  await workers.each(
    SCENARIO_LINES,
    Math.ceil(plan.paths / (2 * pairs)),
    (block) => ({ plan, firstPair: block * pairs, pairs, format }),
    ({ lines, overflow, ...counted }, block) => {
      if (overflow)
        throw new InputError(
          `Trial ${overflow[0]} explodes: in year ${overflow[1]} its cash index or a spot rate is too large to write. Write deflators and prices instead, take fewer years, or calibrate with a larger shift.`,
        );
      append(lines);
      hash.update(lines);
      counted.exploded.forEach((count, year) => (exploded[year] += count));
      onProgress?.({
        stage: 'Writing trials',
        done: Math.min(2 * pairs * (block + 1), plan.paths),
        total: plan.paths,
      });
    },
  );
  return { sha256: hash.digest('hex'), exploded };
}
