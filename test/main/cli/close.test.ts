import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { withStore } from '../../../src-main/api/keeping.ts';
import { readPack } from '../../../src-main/api/pack.ts';
import { getClose, getPackZip } from '../../../src-main/store/closes.ts';
import { getDossier } from '../../../src-main/store/evidence.ts';
import { curveText, QUICK, volsText } from '../close/quarters.ts';
import { scratchFolder, swapfit, swapfitJson } from './swapfit.ts';

const at = scratchFolder();
const recipe = (name, date, rate, d, ...others) => {
  at(`${name} vols.csv`, volsText(rate, d));
  const economy = { currency: 'EUR', vols: [`${name} vols.csv`], curve: at(`${name} curve.csv`, curveText(rate)) };
  return at(`${name}.json`, JSON.stringify({ name, date, validation: QUICK, economies: [economy, ...others] }));
};

let first;
beforeAll(() => {
  const signed = ['--by', 'The preparer', '--save', '--data-dir', at('store')];
  first = swapfitJson('close', recipe('Q3', '2025-09-30', 0.02, 0.04), '--out-dir', at('q3'), ...signed);
}, 120_000);

test('prints each run, and each file of the pack with its hash', () => {
  expect(first).toMatchObject({ verdict: 'passed', economies: [{ currency: 'EUR', verdict: 'passed', change: [] }] });
  expect(first.economies[0].runs.map(({ name }) => name)).toEqual(['base', 'up', 'down']);
  expect(first.files.map(({ path }) => path)).toContain('sources/Q3 vols.csv');
  for (const { path, sha256 } of first.files)
    expect(
      createHash('sha256')
        .update(readFileSync(join(at('q3'), path)))
        .digest('hex'),
    ).toBe(sha256);
});

test('--save keeps the pack, its preparer, and the base run with its evidence', () => {
  withStore(at('store'), (database) => {
    expect(getClose(database, 1).log).toMatchObject([{ action: 'prepared', name: 'The preparer', seal: first.seal }]);
    expect(readPack(getPackZip(database, 1))).toMatchObject({ seal: first.seal, problems: [] });
    const { validation, stresses } = getDossier(database, 1);
    expect([validation.verdict, stresses.runs.length]).toEqual(['passed', 3]);
  });
});

test('the next quarter shows its change, and a currency that fails is a result', () => {
  const q4 = recipe('Q4', '2025-12-31', 0.025, 0.045, { currency: 'USD', vols: ['none.csv'], curve: 'none.csv' });
  const { status, stdout } = swapfit('close', q4, '--out-dir', at('q4'), '--previous', at('q3'));
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Q4, at 2025-12-31, after Q3: FAILED/);
  expect(stdout).toMatch(
    /EUR .*: passed[^]*Change since last quarter[^]*USD: FAILED\n.*none.csv: there is no such file/,
  );
}, 120_000);

test("last quarter's pack is never written over, and must be intact", () => {
  const close = (folder) => swapfit('close', at('Q3.json'), '--out-dir', folder, '--previous', at('q3'));
  for (const folder of [at('q3'), join(at('q3'), 'next')])
    expect(close(folder)).toMatchObject({ status: 2, stderr: expect.stringContaining("would change last quarter's") });
  appendFileSync(join(at('q3'), 'sources/Q3 vols.csv'), '\n');
  expect(close(at('never'))).toMatchObject({ status: 2, stderr: expect.stringMatching(/not intact.*Q3 vols.csv/) });
  expect(existsSync(at('never'))).toBe(false);
}, 60_000);
