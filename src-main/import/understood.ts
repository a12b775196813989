import { areaAddress, type Area, type Sheet } from './cells/sheet.ts';
import type { Understood } from '../records/market.ts';

export function located(sheet: Sheet, area: Area): Pick<Understood, 'file' | 'sheet' | 'range'> {
  return { file: sheet.file, sheet: sheet.name, range: areaAddress(sheet, area) };
}
