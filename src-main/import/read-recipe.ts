import type { z } from 'zod';
import { InputError } from '../../src-engine/input-error.ts';
import { isWorkbook, type SourceFile } from '../files/source-file.ts';
import { PATH_ADVICE, RECIPE, type Recipe } from '../records/recipe.ts';
import { readJson } from './json-file.ts';
import { some } from './labels/words.ts';

const MOST_TOLD = 5;
const KINDS: Readonly<Record<string, string>> = {
  string: 'a text in double quotes',
  number: 'a number, without quotes',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'a group of entries in { }',
};

const valueAt = (content: unknown, path: readonly PropertyKey[]): unknown =>
  path.reduce((value, key) => (value as Record<PropertyKey, unknown> | null | undefined)?.[key], content);

/** 'economy 2 (USD), "settings.shift"' */
function placeOf(content: unknown, path: readonly PropertyKey[]): string[] {
  const inEconomy = path[0] === 'economies' && typeof path[1] === 'number';
  const currency = inEconomy && valueAt(content, [...path.slice(0, 2), 'currency']);
  const keys = path.slice(inEconomy ? 2 : 0).map((key) => (typeof key === 'number' ? key + 1 : String(key)));
  return [
    ...(inEconomy
      ? [`economy ${Number(path[1]) + 1}${typeof currency === 'string' ? ` (${currency.slice(0, 20)})` : ''}`]
      : []),
    ...(keys.length > 0 ? [`"${keys.join('.')}"`] : []),
  ];
}

function causeOf(issue: z.core.$ZodIssue, value: unknown): string {
  if (issue.code === 'unrecognized_keys')
    return `a recipe has no entry ${some(issue.keys.map((key) => JSON.stringify(key.slice(0, 50))))} here. Correct its spelling, or remove it`;
  if (value === undefined) return 'this entry is missing';
  if (issue.code === 'invalid_type') return `must be ${KINDS[issue.expected] ?? issue.expected}`;
  if (issue.code === 'invalid_union')
    return `${JSON.stringify(value).slice(0, 100)} is none of the forms that it may take (see recipe.schema.json)`;
  return issue.message;
}

function contentOf(file: SourceFile): unknown {
  try {
    return readJson(file);
  } catch (error) {
    throw error instanceof InputError && /escape/i.test(error.message)
      ? new InputError(`${error.message} A path ${PATH_ADVICE}.`)
      : error;
  }
}

export function readRecipe(file: SourceFile): Recipe {
  if (isWorkbook(file)) throw new InputError(`${file.name}: this is a workbook or a zip, and a recipe is a JSON file.`);
  const content = contentOf(file);
  const parsed = RECIPE.safeParse(content);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues
    .slice(0, MOST_TOLD)
    .map(
      (issue) =>
        `${[file.name, ...placeOf(content, issue.path)].join(', ')}: ${causeOf(issue, valueAt(content, issue.path))}.`,
    );
  throw new InputError(faults.join('\n'));
}
