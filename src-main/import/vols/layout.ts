// Every arrangement of vols is one thing: rows and columns that each give a part of a quote's key.
import type { Years } from '../../../src-engine/market/curve.ts';
import type { Unit, VolType } from '../../records/hints.ts';
import type { Area, Sheet } from '../cells/sheet.ts';

export interface Key {
  readonly expiry?: Years;
  readonly tenor?: Years;
  readonly offsetBp?: number;
  readonly date?: string;
  readonly currency?: string;
  readonly index?: string;
  readonly volType?: VolType;
  readonly unit?: Unit;
  readonly shift?: number;
}

/** A row or a column. */
export interface Line {
  readonly at: number;
  readonly key: Key;
}

export type LayoutName = 'grid' | 'smile rows' | 'list' | 'tickers by date' | 'quote lines';

export interface Layout {
  readonly name: LayoutName;
  readonly sheet: Sheet;
  /** Labels included. */
  readonly area: Area;
  readonly rows: readonly Line[];
  readonly columns: readonly Line[];
  /** What the header and the titles above it say, nearest first. */
  readonly titles: readonly string[];
  readonly warnings: readonly string[];
  /** A grid may hold the shifts of the vols beside it, or something else altogether. */
  readonly holds: 'vols' | 'shifts' | 'weights' | 'other';
}

/** Later keys win, where they say anything. */
export function mergeKeys(...keys: readonly Key[]): Key {
  const merged: Record<string, unknown> = {};
  for (const key of keys) for (const name in key) merged[name] = key[name as keyof Key] ?? merged[name];
  return merged;
}
