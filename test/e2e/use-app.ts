import { rmSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { scratchFolder } from '../main/cli/swapfit.ts';
import { launchBrowser, openPage, startServer } from './app.ts';

/** Kept for the next file. It ends with this process. */
let browser;

/**
 * One app for a file of tests that build on each other, so that a failure skips the rest. After each, its screen must
 * be free of faults. `holding` allows `holdAt`.
 */
export function useApp({ holding = false } = {}) {
  const scratch = scratchFolder();
  const env = holding
    ? { SWAPFIT_HOLD: scratch('hold'), NODE_OPTIONS: `--import=${new URL('hold-engine.js', import.meta.url)}` }
    : {};
  const here = {
    scratch,
    see: (text) => here.app.page.getByText(text).first().waitFor(),
    async restart(folder = 'data') {
      await here.app?.page.context().close();
      await here.server?.stop();
      here.server = await startServer(scratch(folder), { env });
      here.app = await openPage(browser, here.server.url);
    },
    /** Until `release`, a job waits once its progress, as "stage: done", matches. */
    holdAt: (progress) => void scratch('hold', progress.source),
    release: () => rmSync(scratch('hold')),
  };
  let failed;
  beforeAll(async () => {
    if (!browser?.isConnected()) browser = await launchBrowser();
    await here.restart();
  });
  beforeEach(({ task, skip, onTestFailed }) => {
    skip(failed !== undefined, `it builds on "${failed}", which failed`);
    onTestFailed(() => void (failed = task.name));
  });
  afterEach(async () => {
    if (!failed) expect([...here.app.faults.splice(0), ...(await here.app.seriousFindings())]).toEqual([]);
  });
  afterAll(() => Promise.all([here.app?.page.context().close(), here.server?.stop()]));
  return here;
}
