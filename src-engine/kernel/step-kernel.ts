// The TypeScript side of assembly/steps.ts. It knows nothing of finance.
import { WASM_BASE64 } from './generated/steps.ts';
import { lazyKernel, type KernelMemory, type Pointer } from './instantiate.ts';

type Buffers =
  | 'trialPoint'
  | 'trialResiduals'
  | 'trialJacobian'
  | 'curvature'
  | 'gradient'
  | 'lower'
  | 'upper'
  | 'coefficients'
  | 'bounds';

/** WebAssembly gives a truth value as 0 or 1. */
export interface StepExports extends KernelMemory, Readonly<Record<Buffers, Pointer>> {
  prepare(size: number, rows: number, inequalities: number): void;
  trialObjective(): number;
  accept(learning: boolean): number;
  propose(damping: number, withSecant: boolean): number;
  predictedDecrease(withSecant: boolean): number;
  bend(): number;
}

export type StepKernel = { readonly exports: StepExports } & Readonly<Record<Buffers, Float64Array>>;

const kernel = lazyKernel<StepExports>(WASM_BASE64);

/** The thread's kernel, cleared. What an earlier call returned is no longer valid. */
export function loadStepKernel(size: number, rows: number, inequalities: number): StepKernel {
  const exports = kernel();
  exports.prepare(size, rows, inequalities);
  const { buffer } = exports.memory;
  const view = (name: Buffers, length: number): Float64Array => new Float64Array(buffer, exports[name].value, length);
  return {
    exports,
    trialPoint: view('trialPoint', size),
    trialResiduals: view('trialResiduals', rows),
    trialJacobian: view('trialJacobian', rows * size),
    curvature: view('curvature', size * size),
    gradient: view('gradient', size),
    lower: view('lower', size),
    upper: view('upper', size),
    coefficients: view('coefficients', inequalities * size),
    bounds: view('bounds', inequalities),
  };
}
