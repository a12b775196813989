import { InputError } from '../../src-engine/input-error.ts';
import { isWorkbook, checkFileSize, type SourceFile } from '../files/source-file.ts';
import { HINTS, type Hints } from '../records/hints.ts';
import { decodeText } from './cells/decode.ts';

export function isJson(file: SourceFile): boolean {
  return !isWorkbook(file) && (/^\s*[{[]/.test(decodeText(file)) || /\.json$/i.test(file.name));
}

export function readJson(file: SourceFile): unknown {
  checkFileSize(file.name, file.bytes.length);
  const text = decodeText(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${file.name}: this is not valid JSON. ${(error as Error).message}.`);
  }
}

/** `name` says how a hint is called where it came from. */
export function checkHints(given: unknown, name: (hint: string) => string): Hints {
  const result = HINTS.safeParse(given);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(`${name(String(path[0] ?? 'hints'))}: ${message}.`);
}

export function readMapping(file: SourceFile): Hints {
  return checkHints((readJson(file) as { hints?: unknown } | null)?.hints, (hint) => `${file.name}, "${hint}"`);
}
