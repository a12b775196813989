import { runClose } from '../../../src-main/jobs/close/run-close.ts';
import { curveText, file, QUICK, STRESS_TABLE, volsText } from '../close/quarters.ts';

const FILES = { 'vols.csv': volsText(0.02, 0.04), 'curve.csv': curveText(0.02), 'own.csv': STRESS_TABLE };
const EUR = {
  currency: 'EUR',
  vols: ['vols.csv'],
  curve: 'curve.csv',
  stresses: { standard: false, table: 'own.csv' },
};

/** It fails: no fit is as close as its tolerance of the worst quote. */
export function failedClose() {
  const recipe = {
    name: 'Q3',
    date: '2025-09-30',
    validation: QUICK,
    tolerances: { worstErrorBp: 1e-15 },
    economies: [EUR],
  };
  return runClose(recipe, (path) => file(path, FILES[path]), undefined);
}
