// One run, in the format asked for.
import { analyseChange } from '../../src-engine/calibration/batches/change.ts';
import { hasModelVol, measureFit } from '../../src-engine/calibration/result/fit.ts';
import { poseTarget } from '../../src-engine/calibration/problem/pose.ts';
import { scaleGain } from '../../src-engine/calibration/scale-gain.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { lastMaturity } from '../../src-engine/market/curve.ts';
import { sortedDistinct } from '../../src-engine/market/grids.ts';
import { runFileVersion, type RunDossier } from '../records/run.ts';
import { esgCsv, esgJson, oreLines, prophetTable, type ModelVol } from './esg-files.ts';
import type { ExportChoice } from './formats.ts';
import { reportHtml } from './report.ts';
import { runSheets } from './run-workbook.ts';
import { fillTemplate } from './template.ts';
import { workbookBytes } from './workbook.ts';

export async function runExport(
  run: RunDossier,
  { format, decimalComma = false, template, earlier }: ExportChoice,
  execution?: Execution,
): Promise<string | Uint8Array> {
  if (template) return fillTemplate(template, run, decimalComma);
  if (format === 'xlsx') return workbookBytes(runSheets(run));
  if (format === 'html') {
    const change = earlier?.whole && (await analyseChange(earlier.whole, run, execution));
    return reportHtml({ ...run, scaleGain: await gainToReport(run) }, earlier && { ...earlier, change });
  }
  if (format === 'csv') return esgCsv(run, decimalComma);
  if (format === 'fac') return prophetTable(run);
  if (format === 'ore') return oreLines(run, oreVols(run));
  if (format === 'run') return runFileText(run);
  return esgJson(run);
}

/** No report shows scales without their test on held-out quotes. */
export async function gainToReport(run: RunDossier, execution?: Execution): Promise<RunDossier['scaleGain']> {
  return run.scaleGain ?? (run.result.parameters.scales && scaleGain(run.market, run.settings, run.result, execution));
}

/** ORE refuses an at-the-money matrix with a hole, so the model also prices the cells that the market does not quote. */
function oreVols({ market, settings, result }: RunDossier): ModelVol[] {
  const { problem } = poseTarget(market, settings);
  const [expiries, tenors] = (['expiry', 'tenor'] as const).map((axis) =>
    sortedDistinct(result.quotes.map((quote) => quote[axis])),
  );
  const quoted = new Set(
    result.quotes.filter(({ offsetBp }) => offsetBp === 0).map(({ expiry, tenor }) => `${expiry}/${tenor}`),
  );
  const holes = expiries
    .flatMap((expiry) => tenors.map((tenor) => ({ ...problem.quotes[0], expiry, tenor, offsetBp: 0, weight: 1 })))
    .filter(({ expiry, tenor }) => !quoted.has(`${expiry}/${tenor}`) && expiry + tenor <= lastMaturity(market.curve));
  const filled = holes.length > 0 ? measureFit({ ...problem, quotes: holes }, result.parameters).quotes : [];
  return [...result.quotes.filter(hasModelVol), ...filled].sort(
    (one, other) => one.expiry - other.expiry || one.tenor - other.tenor || one.offsetBp - other.offsetBp,
  );
}

/**
 * The top-level `parameters` lets the file serve wherever a parameters file does. A run with scales has none, as an
 * older release would take its ten numbers for the whole model.
 */
function runFileText(run: RunDossier): string {
  const parameters = run.result.parameters.scales ? undefined : run.result.parameters;
  return `${JSON.stringify({ format: 'swapfit-run', formatVersion: runFileVersion(run), parameters, run })}\n`;
}
