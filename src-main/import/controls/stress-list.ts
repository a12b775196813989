// A table of up to a million stresses. All of it is checked first, and then it is read again as the stresses are needed.
import { readFileSync, statSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError } from '../../../src-engine/input-error.ts';
import { MOST_STRESSES, type Stress } from '../../../src-engine/market/stress.ts';
import type { Execution } from '../../../src-engine/workers.ts';
import type { FileOnDisk } from '../../files/large-file.ts';
import {
  checkFileSize,
  LARGEST_FILE_BYTES,
  readFault,
  stampOf,
  type SourceFile,
  type SourceStamp,
} from '../../files/source-file.ts';
import type { Remarks } from '../../records/market.ts';
import { delimitedLines } from '../cells/delimited.ts';
import { surveyText, type LargeText } from '../cells/large-text.ts';
import { filled, type Row } from '../cells/sheet.ts';
import { Findings } from '../tables/findings.ts';
import { Lines } from '../tables/rows.ts';
import { TITLE_ROWS, titlesOver } from '../tables/walk.ts';
import {
  checkedStresses,
  isBase,
  noStresses,
  readStresses,
  tooManyStresses,
  type StressLimit,
} from './read-stresses.ts';
import { stressRows, type StressRows } from './stress-columns.ts';
import { stressReader } from './stress-reader.ts';

export interface StressList extends Remarks {
  readonly count: number;
  /** No name needs more than ASCII. */
  readonly plainNames: boolean;
  /** In order, after the first `skipped`. */
  stresses(skipped?: number): Generator<Stress, void>;
}

const STREAMED: StressLimit = { most: 1_000_000, advice: 'Split the table into several files.' };
/** Titles, notes and repeated headers. */
const MOST_OTHER_LINES = 1000;
const LARGEST_GIGABYTES = 20;
const ROWS_PER_TURN = 2000;

const isPlain = ({ name }: Stress): boolean => !/[^\p{ASCII}]/u.test(name);

export function heldList(stresses: readonly Stress[], { guesses, warnings }: Remarks): StressList {
  return {
    ...{ guesses, warnings, count: stresses.length, plainNames: stresses.every(isPlain) },
    *stresses(skipped = 0) {
      yield* stresses.slice(skipped);
    },
  };
}

function wholeFile(file: FileOnDisk | SourceFile): SourceFile {
  if ('bytes' in file) return file;
  checkFileSize(file.name, statSync(file.path).size);
  return { name: file.name, bytes: readFileSync(file.path) };
}

/** A pipe can be read only once, so it is held. */
function readable(file: FileOnDisk | SourceFile): FileOnDisk | SourceFile {
  if ('bytes' in file) return file;
  try {
    const status = statSync(file.path);
    if (status.size > LARGEST_GIGABYTES * 2 ** 30)
      throw new InputError(`${file.name}: the file has over ${LARGEST_GIGABYTES} GB, which is the limit.`);
    return status.isFile() ? file : wholeFile(file);
  } catch (error) {
    throw readFault(file.name, error);
  }
}

export async function listStresses(
  given: FileOnDisk | SourceFile,
  { onProgress }: Execution = {},
  limit: StressLimit = STREAMED,
): Promise<StressList & { readonly stamp: SourceStamp }> {
  const file = readable(given);
  const text = surveyText(file, STREAMED.most + MOST_OTHER_LINES);
  if (text && !text.stamp) throw tooManyStresses(file.name, STREAMED);
  if (!text?.stamp || (text.lines <= MOST_STRESSES + MOST_OTHER_LINES && text.stamp.bytes <= LARGEST_FILE_BYTES)) {
    const whole = wholeFile(file);
    const { stresses, ...remarks } = readStresses(whole, limit);
    return { ...heldList(stresses, remarks), stamp: stampOf(whole) };
  }
  const findings = new Findings();
  const progress = (done: number): void => onProgress?.({ stage: 'Checking the table', done, total: text.lines });
  let [count, plainNames] = [0, true];
  for (const stress of checkedStresses(tablesOf(file.name, text, findings), [], findings)) {
    if (++count > limit.most) throw tooManyStresses(file.name, limit);
    plainNames &&= isPlain(stress);
    if (count % ROWS_PER_TURN > 0) continue;
    progress(count);
    await nextTurn();
  }
  progress(text.lines);
  if (count === 0) throw noStresses(file.name);
  return {
    ...{ stamp: text.stamp, count, plainNames, ...findings.remarks(file.name) },
    *stresses(skipped = 0) {
      let place = 0;
      for (const table of tablesOf(file.name, text, new Findings())) {
        const { nameAt, read } = stressReader(table, []);
        for (const line of table.lines) if (!isBase(line.row[nameAt]?.text) && place++ >= skipped) yield read(line);
      }
    },
  };
}

/** One below the other. The caller reads each to its end before it asks for the next. */
function* tablesOf(file: string, text: LargeText, findings: Findings): Generator<StressRows> {
  const source = delimitedLines(file, text.parts());
  const below = new Lines(source);
  /** The lines since the last table, which alone can be titles. */
  let above: Row[] = [];
  let [outside, firstOutside, numbered, tables] = [0, 0, 0, 0];
  try {
    for (let line = below.peek(); line; line = below.peek()) {
      below.pass();
      const { index, row } = line;
      above[index] = row;
      const sheet = { file, name: '', rows: above };
      const titles = (): string[] => titlesOver(sheet, [], index, 0, Infinity);
      const table = stressRows({ sheet, row: index, cells: filled(row), picked: false, titlesOver: titles }, below);
      if (table) {
        yield table;
        [above, outside, numbered, tables] = [[], 0, 0, tables + 1];
        continue;
      }
      if (outside++ === 0) firstOutside = index;
      if (row.some((cell) => cell?.value !== undefined)) numbered++;
      if (tables === 0 && outside > MOST_OTHER_LINES) throw noStresses(file);
      if (tables > 0 && outside > TITLE_ROWS)
        throw new InputError(
          `${file}, line ${firstOutside + 1}: the table of stresses ends here, and many lines follow under no header. Correct or remove this line.`,
        );
    }
    if (numbered > 0)
      findings.warn(`the lines from line ${firstOutside + 1} on belong to no table, and were not read.`);
  } finally {
    source.return(undefined);
  }
}
