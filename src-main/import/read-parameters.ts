// Parameters from any JSON with a `parameters` object, or from a sheet of names and values such as Swapfit's own.
import { InputError } from '../../src-engine/input-error.ts';
import {
  ALL_PARAMETERS,
  checkParameters,
  DEFAULT_SHIFT,
  DEFAULT_V0,
  type Parameters,
} from '../../src-engine/model/parameters.ts';
import type { SourceFile } from '../files/source-file.ts';
import { ownSheet, readSheets } from './cells/read-sheets.ts';
import { cellError, filled, notANumber, type Sheet } from './cells/sheet.ts';
import { isJson, readJson } from './json-file.ts';

const OPTIONAL: Readonly<Record<string, number>> = { shift: DEFAULT_SHIFT, v0: DEFAULT_V0 };

export function readParameters(file: SourceFile): Parameters {
  const given = isJson(file)
    ? (readJson(file) as { parameters?: unknown } | null)?.parameters
    : valuesOnSheet(readSheets(file));
  if (typeof given !== 'object' || given === null) throw new InputError(`${file.name}: it has no "parameters" object.`);
  const entries = ALL_PARAMETERS.map((key) => [key, (given as Record<string, unknown>)[key] ?? OPTIONAL[key]] as const);
  const missing = entries.find(([, value]) => typeof value !== 'number');
  if (missing) throw new InputError(`${file.name}: "parameters" has no number for "${missing[0]}".`);
  const parameters = Object.fromEntries(entries) as Parameters;
  try {
    checkParameters(parameters);
  } catch (error) {
    throw new InputError(`${file.name}: ${(error as Error).message}`);
  }
  return parameters;
}

function valuesOnSheet(sheets: readonly Sheet[]): Record<string, number> {
  const sheet = ownSheet(sheets, 'Parameters') ?? sheets[0];
  const values: Record<string, number> = {};
  sheet.rows.forEach((row, index) => {
    const [column, cell] =
      filled(row).find(([, { text }]) => ALL_PARAMETERS.some((name) => name === text.toLowerCase())) ?? [];
    if (column === undefined || !cell) return;
    const value = row?.[column + 1];
    if (value?.value === undefined) throw cellError(sheet, index, column + 1, notANumber(value));
    const [name, number] = [cell.text.toLowerCase(), value.unit === 'percent' ? value.value / 100 : value.value];
    if ((values[name] ??= number) !== number) throw cellError(sheet, index, column, `${name} is given twice.`);
  });
  return values;
}
