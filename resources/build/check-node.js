// Runs before the build, in plain JavaScript, so that a Node too old for the build or for SQLite can say so.
import process from 'node:process';

// Every Node that runs TypeScript by itself is recent enough for the rest.
if (!process.features.typescript) {
  process.stderr.write(`
Swapfit needs Node 22.18 or later, and this is Node ${process.versions.node}.
It normally installs a Node of its own, but none was installed here: either npm's
install scripts are turned off, or it has no binary for this system.

Install Node 24 or later from https://nodejs.org/en/download, open a new terminal, and run this command again.

`);
  process.exitCode = 1;
}
