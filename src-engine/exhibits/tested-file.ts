// Which file of scenarios was tested, and how it was read.
import { factTable, type Table } from './exhibit.ts';

export interface TestedFile {
  readonly file: string;
  readonly sha256: string;
  readonly bytes: number;
  readonly layout: string;
  readonly economy?: string;
  readonly trials: number;
  readonly years: number;
  readonly terms: readonly number[];
  readonly understood: readonly string[];
}

export const testedFileLabel = ({ file, economy }: TestedFile): string => (economy ? `${file} (${economy})` : file);

export function testedFileFacts({
  file,
  sha256,
  bytes,
  layout,
  economy,
  trials,
  years,
  terms,
  understood,
}: TestedFile): Table {
  return factTable('The file that was tested', [
    ['File', `${file}, ${bytes.toLocaleString('en-GB')} bytes`],
    ['SHA-256', sha256],
    ['Layout', layout],
    ['Economy', economy],
    ['Holds', `${trials.toLocaleString('en-GB')} trials to year ${years}`],
    ['Terms (years)', terms.join(', ')],
    ...understood.map((text, index) => [index === 0 ? 'Understood' : '', text] as const),
  ]);
}
