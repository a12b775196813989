import { readFileSync } from 'node:fs';
import { runClose } from '../../../src-main/jobs/close/run-close.ts';

const sample = (name) => readFileSync(new URL(`../../../resources/sample/${name}`, import.meta.url));

export const FILES = {
  'quotes.csv': sample('quotes.csv'),
  'curve.csv': sample('curve.csv'),
  'stresses.csv': Buffer.from('Name,Parallel shift (bp)\nCON,10\na/b,20\na:b,30\n'),
  'feed.txt': Buffer.from('kappa={{kappa}}\n'),
};

/** EUR breaks its RMSE tolerance, and USD has no file of vols. */
export const RECIPE = {
  name: 'Q3 <b>close</b>',
  date: '2025-09-30',
  tolerances: { rmseBp: 0.01 },
  validation: { paths: 256 },
  economies: [
    {
      currency: 'EUR',
      vols: ['quotes.csv'],
      curve: 'curve.csv',
      stresses: { standard: false, table: 'stresses.csv' },
      exports: [{ format: 'json' }, { format: 'csv' }, { format: 'csv', decimalComma: true }, { template: 'feed.txt' }],
      scenarioSets: [{ years: 3, paths: 20, terms: [1, 5] }],
    },
    { currency: 'USD', vols: ['gone.csv'], curve: 'curve.csv' },
  ],
};

export function smallClose() {
  const open = (name) => {
    if (!FILES[name]) throw Object.assign(new Error(name), { code: 'ENOENT' });
    return { name, bytes: FILES[name] };
  };
  return runClose(RECIPE, open, undefined, {});
}
