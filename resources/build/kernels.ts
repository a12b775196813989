// Compiles each AssemblyScript kernel and embeds it in a TypeScript module, so that the engine needs no file access.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { FunctionDeclaration, Node, type Parser } from 'assemblyscript';
import { main as compile } from 'assemblyscript/asc';

const KERNELS = ['pricing', 'simulation', 'steps'];
const kernelFolder = fileURLToPath(new URL('../../src-engine/kernel/', import.meta.url));

/** A call that passes SIMD values spills every register. `@inline` is not TypeScript, so it is added here. */
const INLINED_FILES = /(^|\/)(lanes|elementary|sweep)\.ts$/;
const INLINED_FUNCTIONS = [
  'rowOf',
  'dot',
  'sweepYears',
  'recordLoading',
  'recordDirections',
  'moveForwards',
  'bounded',
  'stepVariance',
  'uniforms',
];

function markInline(parser: Parser): void {
  for (const source of parser.sources.filter(({ isLibrary }) => !isLibrary)) {
    for (const declaration of source.statements) {
      if (!(declaration instanceof FunctionDeclaration)) continue;
      if (!INLINED_FILES.test(source.normalizedPath) && !INLINED_FUNCTIONS.includes(declaration.name.text)) continue;
      const { range } = declaration;
      declaration.decorators = [Node.createDecorator(Node.createIdentifierExpression('inline', range), null, range)];
    }
  }
}

async function build(name: string): Promise<void> {
  let binary: Uint8Array | undefined;
  const flags = [
    '-O3',
    '--enable',
    'simd',
    '--runtime',
    'stub',
    '--noAssert',
    '--use',
    'abort=',
    '--disableWarning',
    '112',
  ];
  const { error } = await compile(
    [`assembly/${name}.ts`, '--baseDir', kernelFolder, '--outFile', 'kernel.wasm', ...flags],
    {
      stderr: process.stderr,
      transforms: [{ afterParse: markInline } as never],
      writeFile(_path: string, contents: string | Uint8Array): void {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error || !binary) throw new Error(`The ${name} kernel did not compile.`, { cause: error });
  const base64 = Buffer.from(binary).toString('base64');
  mkdirSync(`${kernelFolder}generated`, { recursive: true });
  writeFileSync(`${kernelFolder}generated/${name}.ts`, `export const WASM_BASE64: string = '${base64}';\n`);
}

export async function buildKernels(): Promise<void> {
  for (const name of KERNELS) await build(name);
}
