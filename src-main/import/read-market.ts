// Vols and a curve, joined into the market that the engine takes.
import { InputError } from '../../src-engine/input-error.ts';
import { normalVolFromBlack } from '../../src-engine/market/black.ts';
import { swapRateAt } from '../../src-engine/market/curve-building.ts';
import { lastMaturity, type Curve } from '../../src-engine/market/curve.ts';
import { BASIS_POINT, swaptionLabel } from '../../src-engine/market/swaption.ts';
import { stampOf, type SourceFile } from '../files/source-file.ts';
import type { Hints } from '../records/hints.ts';
import type { ImportedMarket, ImportedQuote } from '../records/market.ts';
import { readSheets } from './cells/read-sheets.ts';
import type { Sheet } from './cells/sheet.ts';
import { EIOPA_SHEETS } from './curves/eiopa.ts';
import type { ImportedCurve } from './curves/imported-curve.ts';
import { readCurve } from './curves/read-curve.ts';
import { counted, some } from './labels/words.ts';
import { readVols, type ImportedVols } from './vols/read-vols.ts';

export function curveSheets(file: SourceFile): Sheet[] {
  return readSheets(file, EIOPA_SHEETS);
}

export function readMarket(volFiles: readonly SourceFile[], curveFile: SourceFile, hints: Hints = {}): ImportedMarket {
  const vols = readVols(
    volFiles.map((file) => readSheets(file)),
    hints,
  );
  return joinMarket(vols, readCurve(curveSheets(curveFile), hints, vols), [...volFiles, curveFile], hints);
}

export function joinMarket(
  vols: ImportedVols,
  read: ImportedCurve,
  files: readonly SourceFile[],
  hints: Hints,
): ImportedMarket {
  const converted = vols.quotes.map((quote) => ({
    ...quote,
    normalVol: (quote.volType ?? vols.volType) === 'normal' ? quote.vol : normalVolOf(quote, read.curve),
  }));
  const quotes = converted.filter(({ normalVol }) => normalVol > 0);
  const lost = converted.filter(({ normalVol }) => !(normalVol > 0));
  const beyond = lost.filter(({ expiry, tenor }) => expiry + tenor > lastMaturity(read.curve));
  const below = lost.filter((quote) => !beyond.includes(quote));
  const faults = [
    [beyond, `the curve ends at ${lastMaturity(read.curve)} years, before their swaps do (--extend lengthens it)`],
    [below, 'on this curve their forward or strike is at or below minus their shift, where Black has no price'],
  ] as const;
  const warnings = faults.flatMap(([left, why]) =>
    left.length > 0
      ? [`${counted(left.length, 'Black vol')} left out, as ${why}: ${some(left.map(swaptionLabel), 3)}.`]
      : [],
  );
  if (quotes.length === 0) throw new InputError(`${files[0].name}: ${warnings.join(' ')}`);
  return {
    curve: read.curve,
    quotes,
    date: vols.date ?? read.date,
    currency: vols.currency ?? read.currency,
    volType: vols.volType,
    variants: read.variants,
    sources: [...new Map(files.map(stampOf).map((stamp) => [stamp.sha256, stamp])).values()],
    hints,
    understood: [...vols.understood, ...read.understood],
    warnings: [...vols.warnings, ...read.warnings, ...warnings],
  };
}

function normalVolOf({ expiry, tenor, offsetBp, vol, shift }: ImportedQuote, curve: Curve): number {
  const forward = swapRateAt(curve, expiry, tenor);
  return normalVolFromBlack(forward, forward + offsetBp * BASIS_POINT, vol, expiry, shift);
}
