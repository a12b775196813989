// Loaded before a command, to print its peak memory in kB as it ends.
import { existsSync, readFileSync } from 'node:fs';
import process from 'node:process';
import { isMainThread } from 'node:worker_threads';

// On Linux, maxRSS starts from the size of the parent process.
const STATUS = '/proc/self/status';
const peak = () =>
  existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1] : process.resourceUsage().maxRSS;

if (isMainThread) process.on('exit', () => process.stderr.write(`${peak()}\n`));
