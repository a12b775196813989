import type { Unit } from '../../records/hints.ts';
import { firstClue, unitsIn } from './clues.ts';

export const PER_DECIMAL: Readonly<Record<Unit, number>> = { decimal: 1, percent: 100, bp: 1e4 };

/** Those of the first text that gives any. */
export function statedUnits(texts: readonly string[]): Unit[] {
  return (
    firstClue(texts, (text) => {
      const units = unitsIn(text);
      return units.length > 0 ? units : undefined;
    }) ?? []
  );
}
