import type { Settings } from '../../../src-engine/calibration/problem/settings.ts';

/** What the fields of settings edit: the next calibration, or a currency of a recipe. */
export interface SettingsForm {
  readonly settings: Settings;
  /** Where a number may be left to its default: the settings that are not. */
  readonly stated?: Partial<Settings>;
  /** Counts the times that all settings were replaced, so that fields can start afresh. */
  readonly resets: number;
  set(changes: Partial<Settings>): void;
}
