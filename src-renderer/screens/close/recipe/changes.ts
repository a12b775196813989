// A recipe holds only what its author chose, so that its file stays short enough to read.
import { DEFAULT_SETTINGS, type Settings } from '../../../../src-engine/calibration/problem/settings.ts';
import type { Economy } from '../../../../src-main/records/recipe.ts';

/** Undefined where nothing is left. */
export function changed<Part extends object>(part: Part | undefined, changes: Partial<Part> = {}): Part | undefined {
  const entries = Object.entries({ ...part, ...changes }).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as Part) : undefined;
}

/** For a part that has fields which it must have. */
export function amended<Part extends object>(part: Part, changes: Partial<Part>): Part {
  return changed(part, changes) ?? part;
}

export function unlessEmpty<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

/** Those that equal the default become undefined. Loadings go by their source, as a browser's cosine may differ in the last digit. */
export function withoutDefaults(settings: Partial<Settings>): Partial<Settings> {
  const isDefault = (name: keyof Settings): boolean =>
    name === 'loadings'
      ? settings.loadingsSource === DEFAULT_SETTINGS.loadingsSource
      : JSON.stringify(settings[name]) === JSON.stringify(DEFAULT_SETTINGS[name]);
  return Object.fromEntries(
    Object.entries(settings).map(([name, value]) => [name, isDefault(name as keyof Settings) ? undefined : value]),
  );
}

/** A recipe's file may give two of the tolerances as options of the validation. */
export function limitsOf({
  tolerances,
  validation,
}: Pick<Economy, 'tolerances' | 'validation'>): Economy['tolerances'] {
  return changed({
    rmseBp: validation?.fitToleranceBp,
    martingaleBp: validation?.martingaleToleranceBp,
    ...tolerances,
  });
}

export const NEW_ECONOMY: Economy = { currency: '', vols: [''], curve: '' };
