// Times and sizes, as roughly as a person wants them.
import { FORMATS } from '../../src-engine/exhibits/exhibit.ts';

export const countText = FORMATS.whole.text;

export function durationText(ms: number): string {
  const seconds = Math.max(ms / 1000, 1);
  if (seconds < 90) return `${Math.round(seconds)} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  return `${Number((seconds / 3600).toPrecision(2))} hours`;
}

export const sizeText = (bytes: number): string =>
  bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KB` : `${countText(bytes / 2 ** 20)} MB`;
