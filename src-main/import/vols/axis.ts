import type { Years } from '../../../src-engine/market/curve.ts';
import type { Cell } from '../cells/sheet.ts';
import { saysMonths } from '../labels/headers.ts';
import { explicitTerm, isPlainNumber, nominalTerm } from '../labels/terms.ts';

/** No swaption runs longer, so plain numbers beyond it are months. */
const LONGEST_YEARS = 62;

/** The terms of one axis. Plain numbers are years, unless its name or their size says months. */
export function readAxis(cells: readonly (Cell | undefined)[], name: string, warnings: string[]): Years[] {
  const plain = cells.filter(isPlainNumber);
  const tooLong = plain.filter(({ value }) => value > LONGEST_YEARS);
  const bySize = tooLong.length > 0 && plain.every(({ value }) => value % 3 === 0 || value < 3);
  const inMonths = saysMonths(name) || bySize;
  if (bySize && !saysMonths(name)) warnings.push(`labels such as ${tooLong[0].text} were taken as months.`);
  return cells.map((cell) => {
    if (!isPlainNumber(cell)) return explicitTerm(cell) ?? NaN;
    return inMonths ? cell.value / 12 : (nominalTerm(cell.value) ?? cell.value);
  });
}
