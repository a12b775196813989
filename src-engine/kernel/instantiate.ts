export interface KernelMemory {
  readonly memory: { readonly buffer: ArrayBuffer };
}

/** An address that the kernel sets. */
export interface Pointer {
  readonly value: number;
}

// TypeScript keeps WebAssembly's types with the DOM's, which the engine must not see.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

/** By Node's own decoder where there is one: the loop runs once, and so in the interpreter. */
function decode(base64: string): Uint8Array {
  const { Buffer } = globalThis as { Buffer?: { from(text: string, encoding: 'base64'): Uint8Array } };
  return Buffer?.from(base64, 'base64') ?? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

/** A getter that compiles the kernel on first use. Each thread has one instance, so memory stays flat. */
export function lazyKernel<Exports extends KernelMemory>(base64: string): () => Exports {
  let exports: Exports | undefined;
  return () => {
    if (!exports) {
      exports = new WebAssembly.Instance(new WebAssembly.Module(decode(base64))).exports as Exports;
    }
    return exports;
  };
}
