// The names met so far, without regard to case, in 8 bytes each.
import { hash } from 'node:crypto';

/** It holds 64 bits of each name's hash. Among a million names, two share them once in 37 million tables. */
export class TakenNames {
  readonly #slots: BigUint64Array;

  constructor(most: number) {
    this.#slots = new BigUint64Array(Math.ceil(1.5 * most) + 1);
  }

  /** False if it was taken already. */
  take(name: string): boolean {
    const digest = hash('sha256', name.toLowerCase(), 'hex');
    const key = BigInt(`0x${digest.slice(0, 16)}`) || 1n;
    const slots = this.#slots;
    let slot = parseInt(digest.slice(16, 24), 16) % slots.length;
    while (slots[slot] !== 0n && slots[slot] !== key) slot = (slot + 1) % slots.length;
    const isFree = slots[slot] === 0n;
    slots[slot] = key;
    return isFree;
  }
}
