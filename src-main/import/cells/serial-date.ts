const DAY_MS = 86_400_000;

/** Excel counts days from 30 December 1899. */
export function serialDate(serial: number): string | undefined {
  if (!(serial >= 1 && serial < 110_000)) return undefined;
  return new Date(Date.UTC(1899, 11, 30) + Math.floor(serial) * DAY_MS).toISOString().slice(0, 10);
}
