// What `import ... from 'swapfit'` gives. Each name here is kept in every later release.
export { assess, calibrate, type Assessment, type Calibration } from './calibration/calibrate.ts';
export type { FittedQuote } from './calibration/problem/problem.ts';
export {
  DEFAULT_SETTINGS,
  DEFAULT_STUDY,
  METHOD_NAMES,
  withDefaults,
  type MethodName,
  type Settings,
} from './calibration/problem/settings.ts';
export { withLeftOutVols } from './calibration/result/left-out-vols.ts';
export { quoteAccount, type QuoteAccount } from './calibration/result/quote-account.ts';
export { analyseChange, type Change, type ChangeEnd, type ChangeStep } from './calibration/batches/change.ts';
export { runSideBySide } from './calibration/batches/side-by-side.ts';
export { runStresses, type StressBatch, type StressOptions } from './calibration/batches/stress-batch.ts';
export { testSteadiness } from './calibration/batches/steadiness.ts';
export { study, type Study } from './calibration/paper/study.ts';
export { scaleGain, type ScaleGain } from './calibration/scale-gain.ts';
export type { Scales } from './model/scales.ts';
export { InputError } from './input-error.ts';
export { bachelierPayer } from './market/bachelier.ts';
export { blackPayer, impliedBlackVol, normalVolFromBlack } from './market/black.ts';
export { bootstrapCurve, curveFromZeroRates, type CurvePoint } from './market/curve-building.ts';
export type { Curve } from './market/curve.ts';
export {
  ANNUAL_LEG,
  DAY_COUNTS,
  describeLeg,
  FREQUENCIES,
  legSwapRate,
  onAnnualLeg,
  type FixedLeg,
} from './market/fixed-leg.ts';
export type { Market } from './market/market.ts';
export type { Stress } from './market/stress.ts';
export { STANDARD_SET, type Swaption, type SwaptionQuote } from './market/swaption.ts';
export { DEFAULT_LOADINGS, type Loadings } from './model/loadings.ts';
export type { Parameters } from './model/parameters.ts';
export { basisLabel, basisText, type CurveBasis, type Regime } from './market/basis.ts';
export { riskFreeCurves, underRegime } from './risk-free/risk-free-curves.ts';
export {
  convergenceAlpha,
  regimeOn,
  type CurveRules,
  type CurveSource,
  type RiskFreeCurves,
} from './risk-free/rules.ts';
export type { ValidationOptions } from './simulation/options.ts';
export { scenarioTester } from './simulation/given-scenarios.ts';
export { validate, validateSet } from './simulation/validate.ts';
export type { Validation } from './simulation/validation.ts';
export type { Execution, Progress } from './workers.ts';
