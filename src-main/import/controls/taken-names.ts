// The names met so far, without regard to case.
import { hash } from 'node:crypto';

/** It holds 64 bits of each name's hash. Among a million names, two share them once in 37 million tables. */
export class TakenNames {
  #slots: BigUint64Array = new BigUint64Array(64);
  #count: number = 0;

  /** False if it was taken already. */
  take(name: string): boolean {
    if (2 * this.#count >= this.#slots.length) {
      const old = this.#slots;
      this.#slots = new BigUint64Array(2 * old.length);
      for (const key of old) if (key !== 0n) this.#slots[this.#slotOf(key)] = key;
    }
    const key = BigInt(`0x${hash('sha256', name.toLowerCase(), 'hex').slice(0, 16)}`) || 1n;
    const slot = this.#slotOf(key);
    if (this.#slots[slot] === key) return false;
    this.#slots[slot] = key;
    this.#count++;
    return true;
  }

  /** Its own, or else the free one that it would get. */
  #slotOf(key: bigint): number {
    const slots = this.#slots;
    let slot = Number(key & 0xffffffffn) % slots.length;
    while (slots[slot] !== 0n && slots[slot] !== key) slot = (slot + 1) % slots.length;
    return slot;
  }
}
