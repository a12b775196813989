import type { Command } from 'commander';
import { dataFolderOption, wholeNumber } from './arguments.ts';

export interface ServeOptions {
  readonly port?: number;
  readonly dataDir?: string;
  readonly open: boolean;
}

export function withServeOptions(command: Command): Command {
  return command
    .option('--port <n>', 'the port on 127.0.0.1 (default: 0, any free one)', wholeNumber(0, 65535))
    .addOption(dataFolderOption())
    .option('--no-open', 'print the address, and open no browser');
}

export async function serveToBrowser({ port = 0, dataDir, open }: ServeOptions): Promise<void> {
  const { url, close } = await (await import('../browser/server.ts')).serve(port, dataDir);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.once(signal, close);
  console.log(url);
  if (process.stderr.isTTY) console.error('Swapfit is at this address, for this machine alone. Ctrl+C stops it.');
  // Without a browser to open, the printed address still serves.
  if (open) await (await import('../browser/open-browser.ts')).openDefaultBrowser(url);
}

export function addServe(program: Command): void {
  withServeOptions(program.command('serve').description('run the app in your browser')).action(serveToBrowser);
}
