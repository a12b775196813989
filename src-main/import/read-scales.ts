// Scale factors from JSON, or from a sheet of names and values. They are read whole or not at all.
import { InputError } from '../../src-engine/input-error.ts';
import { checkScales, type Scales } from '../../src-engine/model/scales.ts';
import { SCALE_LISTS, SCALED_GAMMA, type ScaleList } from '../records/scale-names.ts';
import { cellError, filled, notANumber, quoted, type Sheet } from './cells/sheet.ts';

function checked(file: string, scales: Scales): Scales {
  try {
    checkScales(scales);
  } catch (error) {
    throw new InputError(`${file}: ${(error as Error).message}`);
  }
  return { byYear: scales.byYear, byForward: scales.byForward };
}

const fieldsOf = (value: unknown): [string, unknown][] =>
  typeof value === 'object' && value !== null ? Object.entries(value) : [];

/** They stand beside `parameters`, or inside it as the library has them, or are the file's own two lists. */
export function scalesInJson(file: string, content: unknown): Scales | undefined {
  const { parameters, format, version } = Object.fromEntries(fieldsOf(content));
  const found = [content, parameters].flatMap((holder) => {
    const fields = fieldsOf(holder).filter(([, value]) => value !== null);
    return [
      ...fields.flatMap(([key, value]) =>
        /^\s*scales?([_ ]?factors)?\s*$/i.test(key) && isMeant(key, value) ? [value] : [],
      ),
      ...(fields.some(([key]) => /^(by[_ ]?(year|forward)$|scale_(year|forward))/i.test(key)) ? [holder] : []),
    ].map((scales) => checked(file, scales as Scales));
  });
  if (new Set(found.map((scales) => JSON.stringify(scales))).size > 1)
    throw new InputError(`${file}: it holds two sets of scales, and they differ. Keep one.`);
  if (found.length === 0 && format === 'swapfit-esg' && version === 2)
    throw new InputError(`${file}: it is of a run with scales, but "scales" is missing. Export the run again.`);
  return found[0];
}

/** A lone number under a like name, such as "scale": 100, is the file's own affair. */
const isMeant = (key: string, value: unknown): boolean => key === 'scales' || typeof value === 'object';

/** Any cell that begins so is meant as a scale, and must then be read as one. */
const LIKE_A_NAME = /^(scales?[\s_.-]*(by[\s_.-]*)?(year|forward)s?(?![a-z])(?!\s+[a-z])|by_?(year|forward)$)/i;
const NAME = /^scale_(year|forward)(?:s|_(\d{1,3}))$/;

function namedScales(sheets: readonly Sheet[]): Map<string, number> {
  const values = new Map<string, number>();
  for (const sheet of sheets)
    sheet.rows.forEach((row, index) => {
      for (const [column, cell] of filled(row)) {
        if (!LIKE_A_NAME.test(cell.text)) continue;
        const name = cell.text.toLowerCase().replace(/_0+(?=\d)/, '_');
        if (!NAME.test(name) || name === 'scale_forward_0')
          throw cellError(sheet, index, column, `${quoted(cell)} is not the name of a scale. ${HOW_TO_NAME}`);
        const value = row?.[column + 1];
        if (value?.value === undefined || value.date) throw cellError(sheet, index, column + 1, notANumber(value));
        // A decimal comma between commas splits a number in two.
        if (!sheet.name && Number.isInteger(value.value) && /^\d+$/.test(row?.[column + 2]?.text ?? ''))
          throw cellError(sheet, index, column + 2, `${name} is followed by two numbers. Give it one.`);
        const number = value.unit === 'percent' ? value.value / 100 : value.value;
        if ((values.get(name) ?? number) !== number) throw cellError(sheet, index, column, `${name} is given twice.`);
        values.set(name, number);
      }
    });
  return values;
}

const HOW_TO_NAME =
  'Write scale_year_0, scale_year_1, ... and scale_forward_1, scale_forward_2, ..., each with its value to its right.';

function listOf(file: string, values: ReadonlyMap<string, number>, { prefix, first, count }: ScaleList): number[] {
  const held = [...values.keys()].filter((name) => name.startsWith(prefix)).length;
  const list = Array.from({ length: Math.max(held, 1) }, (_, index) => {
    const value = values.get(`${prefix}${first + index}`);
    if (value === undefined)
      throw new InputError(`${file}: it has scales, but ${prefix}${first + index} is missing. ${HOW_TO_NAME}`);
    return value;
  });
  const stated = values.get(count) ?? held;
  if (stated !== held)
    throw new InputError(
      `${file}: ${count} says ${stated}, but it lists ${held}. Restore the rows, or correct ${count}.`,
    );
  return list;
}

export function scalesOnSheets(sheets: readonly Sheet[]): Scales | undefined {
  const values = namedScales(sheets);
  const saysScaled = sheets.some(({ rows }) =>
    rows.some((row) => row?.some((cell) => cell?.text.includes(SCALED_GAMMA))),
  );
  if (values.size === 0 && saysScaled)
    throw new InputError(`${sheets[0].file}: it is of a run with scales, but lists none. Export the run again.`);
  if (values.size === 0) return undefined;
  const [byYear, byForward] = SCALE_LISTS.map((list) => listOf(sheets[0].file, values, list));
  return checked(sheets[0].file, { byYear, byForward });
}
