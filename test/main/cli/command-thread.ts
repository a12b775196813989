// Runs the built command again and again in one thread. Most of a short command's time goes on loading and compiling.
import { Console } from 'node:console';
import { closeSync, openSync, writeSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import { COMMAND } from './swapfit-path.ts';

// A command refuses to write over its inputs for as long as its process lives. The next command must not inherit them.
const PROTECTED_FILES = /^(var|const) protectedFiles = /m;
registerHooks({
  load(url, context, next) {
    const loaded = next(url, context);
    if (!url.includes('/out/main/')) return loaded;
    return { ...loaded, source: String(loaded.source).replace(PROTECTED_FILES, '$&globalThis.protectedFiles = ') };
  },
});

const streams = [process.stdout, process.stderr];
for (const stream of streams) stream.write = (text) => (writeSync(stream.fd, text), true);
globalThis.console = new Console(...streams);

// A command takes this clock for its own age, and shows progress once it is some seconds old.
const now = performance.now.bind(performance);
let startedAt = 0;
performance.now = () => now() - startedAt;

function answer(status, ended) {
  for (const stream of streams) closeSync(stream.removeAllListeners('error').fd);
  workerData.set([status, Number(ended)], 1);
  Atomics.store(workerData, 0, 1);
  Atomics.notify(workerData, 0);
}

process.setMaxListeners(0);
process.on('exit', (status) => answer(status, true));
process.on('uncaughtException', (error) => {
  console.error(error);
  process.exit(1);
});

let commands = 0;
parentPort.on('message', async ({ commandLine, outputs, env }) => {
  streams.forEach((stream, index) => (stream.fd = openSync(outputs[index], 'w')));
  Object.assign(process, { argv: [process.execPath, COMMAND, ...commandLine], env, exitCode: 0 });
  startedAt = now();
  await import(`${pathToFileURL(COMMAND)}?${++commands}`);
  parentPort.unref();
});

// As in a process, a command is over when nothing is left to wait for, and its own last listeners have had their turn.
process.on('beforeExit', () => {
  if (process.listenerCount('beforeExit') > 1) return void setImmediate(() => {});
  parentPort.ref();
  globalThis.protectedFiles.clear();
  answer(process.exitCode, false);
});
