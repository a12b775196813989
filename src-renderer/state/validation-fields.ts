/** A validation's options beside its paths, seed and generator: the name, the label, and whether it is whole. */
export const VALIDATION_FIELDS = [
  ['stepsPerYear', 'Steps a year', true],
  ['level', 'Level', false],
  ['martingaleToleranceBp', 'Martingale tolerance (bp)', false],
  ['volToleranceBp', 'Vol tolerance (bp)', false],
  ['fitToleranceBp', 'RMSE tolerance (bp)', false],
  ['correlationTolerance', 'Correlation tolerance', false],
  ['martingaleFaultBp', 'Yield fault to show (bp)', false],
  ['volFaultBp', 'Vol fault to show (bp)', false],
  ['highRate', 'High rate, a decimal', false],
] as const;
