// Parameters from any JSON with a `parameters` object, or from a sheet of names and values such as Swapfit's own.
import { InputError } from '../../src-engine/input-error.ts';
import {
  ALL_PARAMETERS,
  checkParameters,
  DEFAULT_SHIFT,
  DEFAULT_V0,
  type Parameters,
} from '../../src-engine/model/parameters.ts';
import type { Scales } from '../../src-engine/model/scales.ts';
import type { SourceFile } from '../files/source-file.ts';
import { ownSheet, readSheets } from './cells/read-sheets.ts';
import { cellError, filled, notANumber, type Sheet } from './cells/sheet.ts';
import { isJson, readJson } from './json-file.ts';
import { scalesInJson, scalesOnSheets } from './read-scales.ts';

const OPTIONAL: Readonly<Record<string, number>> = { shift: DEFAULT_SHIFT, v0: DEFAULT_V0 };

/** Swapfit's own workbook also lists the parameters of stresses, on other sheets. */
function parameterSheets(file: SourceFile): readonly Sheet[] {
  const sheets = readSheets(file);
  const own = ownSheet(sheets, 'Parameters');
  return own ? [own] : sheets;
}

function contentOf(file: SourceFile): { given: unknown; scales?: Scales } {
  if (isJson(file)) {
    const whole = readJson(file) as { format?: unknown; parameters?: unknown; run?: { result?: object } } | null;
    const content: typeof whole =
      whole?.format === 'swapfit-run' && !whole.parameters ? (whole.run?.result ?? null) : whole;
    return { given: content?.parameters, scales: scalesInJson(file.name, content) };
  }
  const sheets = parameterSheets(file);
  return { given: valuesOnSheet(sheets[0]), scales: scalesOnSheets(sheets) };
}

export function readScales(file: SourceFile): Scales {
  const { scales } = contentOf(file);
  if (scales) return scales;
  throw new InputError(
    `${file.name}: it holds no scales. Give an export of a run with scales, JSON with "scales": {"byYear": [...], "byForward": [...]}, or rows named scale_year_0, scale_forward_1 and so on.`,
  );
}

export function readParameters(file: SourceFile): Parameters {
  const { given, scales } = contentOf(file);
  if (typeof given !== 'object' || given === null) throw new InputError(`${file.name}: it has no "parameters" object.`);
  const entries = ALL_PARAMETERS.map((key) => [key, (given as Record<string, unknown>)[key] ?? OPTIONAL[key]] as const);
  const missing = entries.find(([, value]) => typeof value !== 'number');
  if (missing) throw new InputError(`${file.name}: "parameters" has no number for "${missing[0]}".`);
  const parameters = { ...Object.fromEntries(entries), ...(scales && { scales }) } as Parameters;
  try {
    checkParameters(parameters);
  } catch (error) {
    throw new InputError(`${file.name}: ${(error as Error).message}`);
  }
  return parameters;
}

function valuesOnSheet(sheet: Sheet): Record<string, number> {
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
