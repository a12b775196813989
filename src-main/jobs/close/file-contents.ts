// What a dropped file holds, as the importer finds it.
import { strFromU8, unzipSync } from 'fflate';
import { InputError } from '../../../src-engine/input-error.ts';
import { isWorkbook, LARGEST_FILE_BYTES, type SourceFile } from '../../files/source-file.ts';
import { decodeText } from '../../import/cells/decode.ts';
import { readStresses } from '../../import/controls/read-stresses.ts';
import { isEiopa } from '../../import/curves/eiopa.ts';
import { readCurve } from '../../import/curves/read-curve.ts';
import { currencyIn } from '../../import/labels/clues.ts';
import { guessRole } from '../../import/preview.ts';
import { curveSheets } from '../../import/read-market.ts';
import { Ambiguity } from '../../import/tables/question.ts';
import { readVols } from '../../import/vols/read-vols.ts';
import { HINTS } from '../../records/hints.ts';
import type { Economy, FileRole } from '../../records/recipe.ts';

export interface Fitting {
  /** The file says that it is of this currency. Without that, it says nothing against it. */
  readonly stated: boolean;
  readonly date?: string;
}

/** Nothing where the file holds something else, and the reader's words where it holds this but cannot be read. */
export type Reading = (economy: Economy, role: FileRole) => Fitting | InputError | undefined;

function attempt<Result>(work: () => Result): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const PLACEHOLDER = /\{\{\s*[a-z]/i;

function isTemplate(file: SourceFile): boolean {
  try {
    if (!isWorkbook(file)) return PLACEHOLDER.test(decodeText(file));
    const parts = unzipSync(file.bytes, {
      filter: ({ name, originalSize }) =>
        /^xl\/(sharedStrings|worksheets\/sheet1)\.xml$/.test(name) && originalSize <= LARGEST_FILE_BYTES,
    });
    return Object.values(parts).some((part) => PLACEHOLDER.test(strFromU8(part)));
  } catch {
    // What is no text and no xlsx is no template, and the readers tell what is wrong with it.
    return false;
  }
}

export function readingOf(file: SourceFile): Reading {
  const named = currencyIn(file.name);
  const only =
    (held: FileRole): Reading =>
    ({ currency }, role) =>
      role === held && (named ?? currency) === currency ? { stated: named === currency } : undefined;
  if (isTemplate(file)) return only('template');
  const sheets = attempt(() => curveSheets(file));
  if (sheets instanceof InputError) return () => sheets;
  const holds = attempt(() => guessRole(sheets));
  if (holds instanceof InputError) return () => holds;
  const stresses = isEiopa(sheets) ? undefined : attempt(() => readStresses(file));
  if (stresses && !(stresses instanceof InputError) && holds !== 'both') return only('stresses');

  return ({ currency, mapping }, role) => {
    const hints = HINTS.parse({ ...mapping, currency: undefined });
    if (role === 'vols' && (holds !== 'curve' || (!isEiopa(sheets) && (hints.sheet ?? hints.range)))) {
      const unprompted = attempt(() => readVols([sheets], hints));
      if (unprompted instanceof Ambiguity) {
        if (!unprompted.question.candidates.some((candidate) => candidate.hints.currency === currency))
          return unprompted;
        const chosen = attempt(() => readVols([sheets], { ...hints, currency }));
        return chosen instanceof InputError ? chosen : { stated: true, date: chosen.date };
      }
      if (unprompted instanceof InputError) return unprompted;
      const own = unprompted.currency ?? named;
      return (own ?? currency) === currency ? { stated: own === currency, date: unprompted.date } : undefined;
    }
    if (role === 'curve' && (holds !== 'vols' || (hints.curveSheet ?? hints.curveRange ?? hints.curveColumns))) {
      const curve = attempt(() => readCurve(sheets, { ...hints, currency }));
      if (curve instanceof InputError) return curve;
      if (isEiopa(sheets)) return { stated: true, date: curve.date };
      // A curve that names no currency takes on the one that it is asked for, so it is also asked for none.
      const unprompted = attempt(() => readCurve(sheets, hints));
      const own = unprompted instanceof InputError ? curve.currency : unprompted.currency ? curve.currency : named;
      return (own ?? currency) === currency ? { stated: own === currency, date: curve.date } : undefined;
    }
    if (role !== 'stresses' || !stresses) return undefined;
    return stresses instanceof InputError ? stresses : { stated: named === currency };
  };
}
