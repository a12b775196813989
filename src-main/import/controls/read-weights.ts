// Weights, laid out in any way that vols can be.
import type { QuoteWeight } from '../../../src-engine/calibration/problem/settings.ts';
import { InputError } from '../../../src-engine/input-error.ts';
import { swaptionKey, swaptionLabel, type Swaption } from '../../../src-engine/market/swaption.ts';
import type { SourceFile } from '../../files/source-file.ts';
import type { Remarks } from '../../records/market.ts';
import { ownSheet, readSheets } from '../cells/read-sheets.ts';
import {
  cellError,
  cellPlace,
  filled,
  isMissing,
  notANumber,
  quoted,
  type Cell,
  type Row,
  type Sheet,
} from '../cells/sheet.ts';
import { roleOf } from '../labels/headers.ts';
import { counted, some, words } from '../labels/words.ts';
import { Findings } from '../tables/findings.ts';
import { sheetsToRead, tablePlace } from '../tables/sheets.ts';
import { checkFaults } from '../tables/walk.ts';
import { findLayouts } from '../vols/find-layouts.ts';
import { entriesOf, tablesOf } from '../vols/tables.ts';
import { takeReasons } from './reason-column.ts';

const WEIGHT = /^(weights?|poids|ponderations?|gewicht\w*)\b/;

/** The reader of lists looks for a column of vols, so a column of weights takes that name. */
function withWeightsAsVols(sheet: Sheet): Sheet {
  const isWeight = (cell: Cell | undefined): boolean =>
    !!cell && cell.value === undefined && WEIGHT.test(words(cell.text));
  const renamed = (row: Row | undefined): Row | undefined => {
    const isHeader = row?.some(isWeight) && filled(row).some(([, cell]) => !isWeight(cell) && roleOf(cell) === 'tenor');
    return isHeader
      ? row?.map((cell) =>
          isWeight(cell) ? { text: 'vol' } : roleOf(cell) === 'vol' || roleOf(cell) === 'value' ? { text: 'id' } : cell,
        )
      : row;
  };
  return { ...sheet, rows: sheet.rows.map(renamed) };
}

/** Keeps the weights of `quotes`. A blank cell gives no weight, so its quote weighs 1. */
export function readWeights(file: SourceFile, quotes: readonly Swaption[]): Remarks & { weights: QuoteWeight[] } {
  const findings = new Findings();
  const all = sheetsToRead(readSheets(file), undefined, findings);
  const named = all.filter(({ name }) => WEIGHT.test(words(name)));
  const own = ownSheet(all, 'Quotes');
  const sheets = own ? [own] : named.length > 0 ? named : all;
  const reasons = new Map(sheets.map(takeReasons).map(({ sheet, at }) => [withWeightsAsVols(sheet), at]));
  const walked = [...reasons.keys()].map((sheet) => findLayouts(sheet, {}));
  const found = walked.flatMap(({ tables }) => tablesOf(tables, {}));
  checkFaults(
    walked.flatMap(({ faults }) => faults),
    found.some(({ holds }) => holds === 'weights'),
    findings,
  );
  const tables = found.some(({ holds }) => holds === 'weights')
    ? found.filter(({ holds }) => holds === 'weights')
    : found;
  if (tables.length === 0)
    throw new InputError(
      `${file.name}: no weights were recognised. Give a grid of expiries by tenors with its labels, or a list with the columns expiry, tenor, offset and weight.`,
    );

  const weights = new Map<string, QuoteWeight & { place: string }>();
  const stillIn: string[] = [];
  for (const table of tables) {
    for (const { key, cell, row, column } of entriesOf(table)) {
      const reason = reasons.get(table.sheet)?.(row, column);
      if (reason && cell?.value !== 0) stillIn.push(swaptionLabel(key));
      if (isMissing(cell)) continue;
      if (cell?.value === undefined) throw cellError(table.sheet, row, column, notANumber(cell));
      if (cell.value < 0)
        throw cellError(table.sheet, row, column, `${quoted(cell)} is a negative weight. Use 0 to leave a quote out.`);
      const weight = cell.unit === 'percent' ? cell.value / 100 : cell.value;
      const twin = weights.get(swaptionKey(key));
      if (twin && twin.weight !== weight)
        throw cellError(
          table.sheet,
          row,
          column,
          `${quoted(cell)} differs from the weight that ${twin.place} gives the same quote. Keep one table, or name its sheet "Weights".`,
        );
      weights.set(swaptionKey(key), {
        expiry: key.expiry,
        tenor: key.tenor,
        offsetBp: key.offsetBp,
        weight,
        reason: weight === 0 ? (reason ?? twin?.reason) : undefined,
        place: cellPlace(table.sheet, row, column),
      });
    }
  }
  const quotedKeys = new Set(quotes.map(swaptionKey));
  const [used, unused] = [true, false].map((wanted) =>
    [...weights.values()].filter((entry) => quotedKeys.has(swaptionKey(entry)) === wanted),
  );
  if (used.length === 0)
    throw new InputError(
      `${file.name}: none of its weights is for a quote of this market. Check its expiries and tenors.`,
    );
  for (const table of tables) findings.adopt(table.findings, tablePlace(table));
  if (unused.length > 0)
    findings.warn(`${counted(unused.length, 'weight')} without a quote: ${some(unused.map(swaptionLabel), 3)}.`);
  if (stillIn.length > 0)
    findings.warn(`a reason is kept only with a weight of 0, so these quotes are not left out: ${some(stillIn, 3)}.`);
  if (used.length < quotes.length)
    findings.warn(`it weighs ${used.length} of the market's ${quotes.length} quotes, and the others weigh 1.`);
  return {
    weights: used.map(({ expiry, tenor, offsetBp, weight, reason }) => ({
      expiry,
      tenor,
      offsetBp,
      weight,
      ...(reason && { reason }),
    })),
    ...findings.remarks(file.name),
  };
}
