// How near the pricing kernel comes to the most multiplications and additions that WebAssembly can do on this processor.
import binaryen from 'assemblyscript/binaryen';
import { WASM_BASE64 } from '../../src-engine/kernel/generated/pricing.ts';
import { layOut, loadKernel } from '../../src-engine/kernel/pricing-kernel.ts';
import { createTunedPricer, EXACT } from '../../src-engine/pricing/tuned-pricer.ts';
import { bestMs } from './measure.ts';

function instantiate(text) {
  const module = binaryen.parseText(text);
  module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.BulkMemory | binaryen.Features.MutableGlobals);
  return new WebAssembly.Instance(new WebAssembly.Module(module.emitBinary())).exports;
}

/** A copy of the kernel that counts. An operation on one lane takes the same slot as one on two. */
function countingKernel() {
  const counters = Object.entries({ f64: 'f64', f64x2: 'v128' }).flatMap(([shape, type]) =>
    ['add', 'sub', 'mul'].map(
      (name) => `(func $${shape}_${name} (param ${type} ${type}) (result ${type})
        (global.set $count (i32.add (global.get $count) (i32.const 1))) (${shape}.${name} (local.get 0) (local.get 1)))`,
    ),
  );
  const text = binaryen.readBinary(Buffer.from(WASM_BASE64, 'base64')).emitText();
  const body = text.replace(/\((f64|f64x2)\.(add|sub|mul)\b/g, '(call $$$1_$2').replace(/\)\s*$/, '');
  return instantiate(`${body} (global $count (export "count") (mut i32) (i32.const 0)) ${counters.join(' ')})`);
}

/** Six chains of each kind wait for nothing, and stay in the registers. */
async function mostOperationsPerMs() {
  const chains = Array.from({ length: 12 }, (_, index) => `$chain${index}`);
  const steps = chains.map(
    (chain, index) => `(local.set ${chain} (f64x2.${index % 2 ? 'mul' : 'add'} (local.get ${chain}) (local.get $one)))`,
  );
  const { spin } = instantiate(`(module (memory 1) (func (export "spin") (param $turns i32) (param $factor f64)
    (local $one v128) ${chains.map((chain) => `(local ${chain} v128)`).join(' ')}
    (local.set $one (f64x2.splat (local.get $factor)))
    ${chains.map((chain, index) => `(local.set ${chain} (v128.load (i32.const ${16 * index})))`).join(' ')}
    (loop $again ${steps.join(' ').repeat(8)} (br_if $again (local.tee $turns (i32.sub (local.get $turns) (i32.const 1)))))
    ${chains.map((chain, index) => `(v128.store (i32.const ${16 * index}) (local.get ${chain}))`).join(' ')}))`);
  return (8 * chains.length * 20_000) / (await bestMs(500, () => spin(20_000, 1)));
}

export async function benchArithmetic(problem, parameters) {
  const limit = await mostOperationsPerMs();
  console.log(`\nThe arithmetic limit is ${(limit / 1e6).toFixed(1)} billion two-lane operations a second.`);
  const pricer = createTunedPricer(problem);
  const counting = countingKernel();
  const layout = layOut(problem);
  const { exports: real, yearScales, forwardScales } = loadKernel(layout, parameters);
  const mostStrikes = Math.max(...layout.swaps.filter((_, index) => index % 3 === 2));
  counting.prepare(
    forwardScales.length,
    yearScales.length,
    2,
    layout.swaps.length / 3,
    layout.offsets.length,
    mostStrikes,
    false,
  );
  new Uint8Array(counting.memory.buffer).set(new Uint8Array(real.memory.buffer, 0, counting.memory.buffer.byteLength));
  const { a, b, c, d, kappa, theta, epsilon, rho, shift, v0 } = parameters;
  counting.setVolatility(a, b, c, d, shift);
  counting.setVariance(kappa, theta, epsilon, rho, v0);
  counting.setAccuracy(EXACT.tolerance, EXACT.firstStep, EXACT.mostHalvings);
  for (const [name, method] of [
    ['280 prices', 'price'],
    ['their Jacobian', 'priceWithGradients'],
  ]) {
    counting.count.value = 0;
    counting.evaluate(method !== 'price');
    const share = counting.count.value / (await bestMs(500, () => pricer[method](parameters))) / limit;
    console.log(
      `${name}: ${(counting.count.value / 1e6).toFixed(2)} million operations, at ${(100 * share).toFixed(0)}% of that limit`,
    );
  }
}
