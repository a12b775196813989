// The standard set samples the smile at one tenor and six strikes. A market that quotes it elsewhere loses it.
import { isStandard, STANDARD_SET, type Swaption } from '../../market/swaption.ts';

const isWing = ({ offsetBp }: Swaption): boolean => offsetBp !== 0;

/** Full euro and dollar cubes fill 50 to 66 of the set's 84 places away from the money, which pins the smile down. */
const ENOUGH_WINGS = STANDARD_SET.filter(isWing).length / 2;

const OPENING = "The standard set leaves out most of this market's smile";

/** A warning, where the set keeps under half of these whole-year quotes' wings, and too few to stand for the rest. */
export function lostSmile(swaptions: readonly Swaption[]): string | undefined {
  const wings = swaptions.filter(isWing);
  const kept = wings.filter(isStandard).length;
  if (2 * kept >= wings.length || kept >= ENOUGH_WINGS) return undefined;
  return (
    `${OPENING}: it takes ${kept || 'none'} of the ${wings.length.toLocaleString('en-GB')} quotes away from the money, ` +
    'so little holds epsilon and rho in place. Use all quotes (--quotes all) to fit the smile.'
  );
}

export const isLostSmile = (warning: string): boolean => warning.startsWith(OPENING);
