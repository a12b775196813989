// `node download.ts URL` writes it to standard output. Node reads its proxy settings only as it starts, hence a process.
import { pipeline } from 'node:stream/promises';

try {
  const response = await fetch(process.argv[2]);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status} ${response.statusText}`);
  await pipeline(response.body, process.stdout);
} catch (caught) {
  let error = caught as NodeJS.ErrnoException;
  while (error.cause instanceof Error) error = error.cause;
  process.stderr.write(error.message || String(error.code));
  process.exitCode = 1;
}
