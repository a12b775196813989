// A close small enough for a test: the sample's at-the-money vols, a made curve and few paths.
import { runClose } from '../../../src-main/jobs/close/run-close.ts';
import { volRows } from '../../e2e/sample-files.ts';

const RATES = { 1: 2.1, 2: 2.23, 3: 2.34, 5: 2.52, 7: 2.64, 10: 2.77, 15: 2.88, 20: 2.9, 30: 2.85, 60: 2.9 };
const csv = (rows) => rows.map((row) => row.join(',')).join('\n');

export const volsText = (title, scale = 1) => csv(volRows(title, scale));
export const curveText = (title, rise = 0) =>
  csv([
    [title],
    ['Maturity', 'Zero rate (%)'],
    ...Object.entries(RATES).map(([years, rate]) => [years, (rate + rise).toFixed(2)]),
  ]);

export function smallClose(name = '2025 Q3', date = '2025-09-30') {
  const texts = { 'vols.csv': volsText(`EUR normal vols (bp) ${date}`), 'curve.csv': curveText(`EUR curve ${date}`) };
  const economies = [
    { currency: 'EUR', vols: ['vols.csv'], curve: 'curve.csv' },
    { currency: 'USD', vols: ['absent.csv'], curve: 'curve.csv' },
  ];
  const open = (path) => ({ name: path, bytes: Buffer.from(texts[path] ?? '') });
  return runClose({ name, date, economies, validation: { paths: 128 } }, open, undefined, {});
}
