// Under a limit on address space (`ulimit -v`), V8 aborts the whole process when a thread cannot reserve its share.
import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';

const GIGABYTE = 2 ** 30;
/** V8 reserves up to this much around a WebAssembly memory, however little is used. */
const KERNEL_BYTES = 10 * GIGABYTE;
/** Its heap, code range and stack, and the two kernels: of pricing and of simulation. */
const THREAD_BYTES = GIGABYTE + 2 * KERNEL_BYTES;
const WASM_PAGE_BYTES = 2 ** 16;
/** Of a tight limit, for each kernel. Left alone, the first reserves nearly all of it, and the heap cannot grow. */
const KERNEL_SHARE = 1 / 16;

/** Only Linux enforces one. */
function limitBytes(): number {
  try {
    return Number(/^Max address space\s+(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

/** Call it before a kernel starts. Gives how many threads, this one included, the limit has room for. */
export function shareAddressSpace(): number {
  const limit = limitBytes();
  if (limit >= THREAD_BYTES) return Math.floor(limit / THREAD_BYTES);
  setFlagsFromString(`--wasm-max-mem-pages=${Math.floor((KERNEL_SHARE * limit) / WASM_PAGE_BYTES)}`);
  return 1;
}
