// Every arrangement of vols is one thing: rows and columns that each give a part of a quote's key.
import type { Years } from '../../../src-engine/market/curve.ts';
import type { Hints, Unit, VolType } from '../../records/hints.ts';
import type { Cell, Sheet } from '../cells/sheet.ts';
import type { Findings } from '../tables/findings.ts';
import type { Found } from '../tables/walk.ts';

/** A grid may hold the shifts of the vols beside it, or something else altogether. */
export type Content = 'vols' | 'shifts' | 'weights' | 'caps' | 'other';

export interface Key {
  readonly expiry?: Years;
  readonly tenor?: Years;
  readonly offsetBp?: number;
  readonly date?: string;
  readonly currency?: string;
  readonly index?: string;
  readonly volType?: VolType;
  readonly unit?: Unit;
  readonly shift?: Cell;
  readonly holds?: Content;
  /** What a block of rows is called, which stands in for its title. */
  readonly kind?: string;
}

/** A row or a column. */
export interface Line {
  readonly at: number;
  readonly key: Key;
}

export type LayoutName = 'grid' | 'smile rows' | 'list' | 'tickers by date' | 'quote lines';

export interface Layout extends Found {
  readonly name: LayoutName;
  readonly sheet: Sheet;
  readonly rows: readonly Line[];
  readonly columns: readonly Line[];
  /** What the header and the titles above it say, nearest first. */
  readonly titles: readonly string[];
  readonly findings: Findings;
  /** The hints that shaped it. */
  readonly heeded: readonly (keyof Hints)[];
  readonly holds: Content;
}

/** Later keys win, where they say anything. */
export function mergeKeys(...keys: readonly Key[]): Key {
  const merged: Record<string, unknown> = {};
  for (const key of keys) for (const name in key) merged[name] = key[name as keyof Key] ?? merged[name];
  return merged;
}
