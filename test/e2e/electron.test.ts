import { fileURLToPath } from 'node:url';
import { _electron as electron } from 'playwright-core';
import { expect, test } from 'vitest';
import { electronBinary } from '../../src-main/cli/electron-binary.ts';
import { scratchFolder } from '../main/cli/swapfit.ts';

const scratch = scratchFolder();

test('real Electron opens on the calibrated sample, and calibrates again', async ({ skip }) => {
  skip(!electronBinary(), "Electron's binary is not installed");
  skip(process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY, 'there is no display');
  const root = fileURLToPath(new URL('../..', import.meta.url));
  const app = await electron.launch({
    executablePath: electronBinary(),
    args: [root, `--user-data-dir=${scratch('profile')}`],
    env: { ...process.env, SWAPFIT_DATA_DIR: scratch('data') },
  });
  try {
    const page = await app.firstWindow();
    await page.getByText('Run #1').waitFor();
    expect(await page.evaluate(() => [typeof require, typeof process, typeof window.swapfit])).toEqual([
      'undefined',
      'undefined',
      'function',
    ]);
    await page.getByRole('link', { name: 'Calibrate', exact: true }).click();
    await page.getByRole('button', { name: 'Calibrate', exact: true }).click();
    await page.getByText('Run #2').waitFor();
  } finally {
    await app.close();
  }
});
