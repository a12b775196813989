// Loaded into the app's processes. An engine waits after any progress that matches the pattern in the file SWAPFIT_HOLD,
// so that a test can act in the middle of a job however fast the machine is. It is JavaScript, as stripping types
// would slow the start of every process and thread.
import { existsSync, readFileSync } from 'node:fs';
import process from 'node:process';

const [path, parent, send] = [process.env.SWAPFIT_HOLD, process.ppid, process.send?.bind(process)];
const holds = ({ stage, done }) => existsSync(path) && new RegExp(readFileSync(path, 'utf8')).test(`${stage}: ${done}`);

if (send)
  process.send = (reply, ...rest) => {
    const sent = send(reply, ...rest);
    if (reply.progress && holds(reply.progress))
      while (existsSync(path) && process.ppid === parent)
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    return sent;
  };
