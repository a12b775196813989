// Vols and a curve, joined into the market that the engine takes.
import { InputError } from '../../src-engine/input-error.ts';
import { normalVolFromBlack } from '../../src-engine/market/black.ts';
import { lastMaturity, type Curve } from '../../src-engine/market/curve.ts';
import { ANNUAL_LEG, describeLeg, legSwapRate, onAnnualLeg, type FixedLeg } from '../../src-engine/market/fixed-leg.ts';
import { BASIS_POINT, swaptionLabel } from '../../src-engine/market/swaption.ts';
import { baseName, stampOf, type SourceFile } from '../files/source-file.ts';
import type { Hints } from '../records/hints.ts';
import { joinRemarks, type ImportedMarket, type ImportedQuote, type Remarks } from '../records/market.ts';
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
  const leg = { dayCount: hints.dayCount ?? ANNUAL_LEG.dayCount, frequency: hints.frequency ?? ANNUAL_LEG.frequency };
  const converted = vols.quotes.map((quote) => ({
    ...quote,
    normalVol: (quote.volType ?? vols.volType) === 'normal' ? quote.vol : normalVolOf(quote, read.curve, leg),
  }));
  const quotes = onAnnualLeg(
    read.curve,
    converted.filter(({ normalVol }) => normalVol > 0),
    leg,
  );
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
  const passedOver = [
    ...vols.passedOver,
    { reason: 'beyondCurve' as const, count: beyond.length },
    { reason: 'belowShift' as const, count: below.length },
  ].filter(({ count }) => count > 0);
  const currency = vols.currency ?? read.currency;
  return {
    curve: read.curve,
    quotes,
    ...(passedOver.length > 0 && { passedOver }),
    date: hints.date ?? vols.date ?? read.date,
    quotesDate: vols.date,
    currency,
    volType: vols.volType,
    basis: read.basis,
    curveInputs: read.curveInputs,
    variants: read.variants,
    sources: [...new Map(files.map(stampOf).map((stamp) => [stamp.sha256, stamp])).values()],
    hints,
    understood: [...vols.understood, ...read.understood],
    ...joinRemarks(vols, read, { warnings }, legRemarks(baseName(files[0].name), currency, leg, hints)),
  };
}

/** Swaps in these currencies have the model's own fixed leg, or nearly. */
const ANNUAL_CURRENCIES = ['EUR', 'SEK', 'NOK', 'DKK'];

function legRemarks(place: string, currency: string | undefined, leg: FixedLeg, hints: Hints): Partial<Remarks> {
  if (leg.dayCount !== ANNUAL_LEG.dayCount || leg.frequency !== ANNUAL_LEG.frequency)
    return {
      warnings: [`${place}: the vols were converted to the model's annual fixed leg from ${describeLeg(leg)}.`],
    };
  if (hints.dayCount || hints.frequency || !currency || ANNUAL_CURRENCIES.includes(currency)) return {};
  const text = `the vols were taken as quoted on an annual fixed leg with no day count, which in ${currency} they seldom are. --day-count and --frequency change that.`;
  return { guesses: [{ about: 'fixedLeg', place, text }] };
}

function normalVolOf({ expiry, tenor, offsetBp, vol, shift }: ImportedQuote, curve: Curve, leg: FixedLeg): number {
  if (expiry + tenor > lastMaturity(curve)) return NaN;
  const forward = legSwapRate(curve, expiry, tenor, leg);
  return normalVolFromBlack(forward, forward + offsetBp * BASIS_POINT, vol, expiry, shift);
}
