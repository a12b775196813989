// Parsers of option values, and the reading of files that options name.
import { readFileSync, statSync } from 'node:fs';
import { InvalidArgumentError, Option } from 'commander';
import { checkFileSize, protect, readFault, type SourceFile } from '../api/files.ts';

export function decimal(text: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()))
    throw new InvalidArgumentError('Give a number with a decimal point, such as 0.1.');
  return Number(text);
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most)
      throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
    return Number(text);
  };
}

export function shard(text: string): { index: number; count: number } {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count)
    throw new InvalidArgumentError('Give a part and the number of parts, from 1/4 to 4/4.');
  return { index, count };
}

export const jsonOption = (): Option => new Option('--json', 'print one JSON value instead of the summary');
export const seedOption = (): Option =>
  new Option('--seed <n>', 'seed of the random numbers (default: 1)').argParser(wholeNumber(0, 2 ** 32 - 1));
export const threadsOption = (): Option =>
  new Option('--threads <n>', 'most threads to use; the result does not depend on it (default: all cores)').argParser(
    wholeNumber(1, 256),
  );

export const dataFolderOption = (): Option =>
  new Option('--data-dir <dir>', "where runs are kept (default: SWAPFIT_DATA_DIR, else the user's data folder)");

export function readSource(path: string): SourceFile {
  protect(path, 'one of the inputs');
  try {
    checkFileSize(path, statSync(path).size);
    return { name: path, bytes: readFileSync(path) };
  } catch (error) {
    throw readFault(path, error);
  }
}
