#!/usr/bin/env node
// The `swapfit` command. It must itself run on Node 20, and hands over to the package's own Node where the host's is older than the libraries need.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module, { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';

const OLDEST_NODE = [22, 12];

function hostIsRecent(): boolean {
  const [major, minor] = process.versions.node.split('.').map(Number);
  return major > OLDEST_NODE[0] || (major === OLDEST_NODE[0] && minor >= OLDEST_NODE[1]);
}

function packagedNode(): string | undefined {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
    const binary = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    return existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}

function handOver(node: string): void {
  const child = spawn(node, process.argv.slice(1), {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, SWAPFIT_LAUNCHED: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal ?? 'SIGTERM']));
}

// Wine names a program on \\server\share as UNC\server\share, by which no child process can be started.
process.execPath = process.execPath.replace(/^UNC\\/, '\\\\');

if (hostIsRecent()) {
  if (process.env.SWAPFIT_LAUNCHED) {
    // The channel closes however the launcher ends, so a server never outlives it.
    delete process.env.SWAPFIT_LAUNCHED;
    process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
    process.channel?.unref();
  }
  // Keeps V8's compiled code in the temporary folder, which shortens each later start by a tenth. It never throws.
  module.enableCompileCache();
  const { run } = await import('./program.ts');
  process.exitCode = await run(process.argv.slice(2));
} else {
  const node = process.env.SWAPFIT_LAUNCHED ? undefined : packagedNode();
  if (node) {
    handOver(node);
  } else {
    console.error(
      `Swapfit needs Node ${OLDEST_NODE.join('.')} or later. This is Node ${process.versions.node}, and the package's own Node was not installed: reinstall with install scripts allowed for the "node" package, or update Node.`,
    );
    process.exitCode = 1;
  }
}
