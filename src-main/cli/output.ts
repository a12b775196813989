// Results go to standard output, and everything else to standard error.
import { withText } from '../../src-engine/exhibits/basis.ts';
import { guessText } from '../../src-engine/exhibits/dossier.ts';
import { plainText, type Table } from '../../src-engine/exhibits/exhibit.ts';
import { GUESSES_TITLE } from '../../src-engine/exhibits/market.ts';
import { basisText, type CurveBasis } from '../../src-engine/market/basis.ts';
import type { Remarks } from '../records/market.ts';
import { scalesBeside } from '../records/scale-names.ts';
import { progressWriter } from './progress.ts';

/** A file's own text must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');
}

/** Tells them, and gives the JSON's fields. Its `warnings` repeat each guess, so that a script which watches those misses none. */
export function toldRemarks(json: boolean | undefined, { guesses, warnings }: Remarks): Remarks {
  const guessed = guesses.map((guess) => `Guess: ${guessText(guess)}`);
  for (const warning of warnings) console.error(`Warning: ${printable(warning)}`);
  if (json) for (const guess of guessed) console.error(printable(guess));
  return { guesses, warnings: [...guessed, ...warnings] };
}

export function report(json: boolean | undefined, result: object, remarks: Remarks, summary: () => string): void {
  const guessed = remarks.guesses.map(guessText);
  const whole = { ...result, ...toldRemarks(json, remarks) };
  const list =
    guessed.length > 0 ? [[GUESSES_TITLE, ...guessed.map((text) => `  ${wrapped(text, 4)}`)].join('\n')] : [];
  process.stdout.write(
    `${json ? JSON.stringify(whole, scalesBeside, 2) : printable([summary(), ...list].join('\n\n'))}\n`,
  );
}

/** For a command that takes a curve. Its basis goes under the first line of the summary. */
export function reportOnCurve(
  basis: CurveBasis,
  json: boolean | undefined,
  result: object,
  remarks: Remarks,
  summary: () => string,
): void {
  // An approximation is among the warnings.
  const line = `Curve basis: ${basisText({ ...basis, approximation: undefined })}`;
  report(json, { ...result, basis: withText(basis) }, remarks, () => summary().replace(/$/m, () => `\n${line}`));
}

/** Columns aligned right, but for the first `left` of them, or those for which it says so. */
export function textTable(
  rows: readonly (readonly string[])[],
  left: number | ((column: number) => boolean) = 1,
): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const aligned = (cell: string, column: number): string =>
    (typeof left === 'number' ? column < left : left(column))
      ? cell.padEnd(widths[column])
      : cell.padStart(widths[column]);
  return rows.map((row) => `  ${row.map(aligned).join('  ')}`.trimEnd()).join('\n');
}

const LINE_LENGTH = 118;

function wrapped(text: string, indent: number): string {
  return text.replace(
    new RegExp(`(?=.{${LINE_LENGTH - indent + 1}})(.{1,${LINE_LENGTH - indent}}) `, 'g'),
    `$1\n${' '.repeat(indent)}`,
  );
}

export function tableText({ title, note, columns, rows, facts }: Table): string {
  const cells = rows.map((row) => columns.map((column, index) => plainText(row[index], column)));
  const indent = 4 + Math.max(...cells.map(([name]) => name.length));
  const body = facts
    ? cells.map(([name, value]) => `  ${name}`.padEnd(indent) + wrapped(value, indent)).join('\n')
    : textTable([columns.map(({ label }) => label), ...cells], (column) => !columns[column].format);
  return [title, body, ...(note ? [`  ${wrapped(note, 2)}`] : [])].join('\n');
}

export const showProgress = progressWriter(process.stderr);
