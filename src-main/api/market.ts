// Reading users' files.
export { readSheets } from '../import/cells/read-sheets.ts';
export type { ImportedCurve } from '../import/curves/imported-curve.ts';
export { readCurve } from '../import/curves/read-curve.ts';
export * from '../records/hints.ts';
export { checkHints, readMapping } from '../import/json-file.ts';
export { curveSheets } from '../import/read-market.ts';
export { readParameters, readScales } from '../import/read-parameters.ts';
export type { Understood } from '../records/market.ts';
export { readVols, type ImportedVols } from '../import/vols/read-vols.ts';
export { readMarket } from '../import/read-market.ts';
export type { ImportedMarket } from '../records/market.ts';
export { sampleMarket } from '../import/sample-market.ts';
export { marketName } from '../records/market.ts';
