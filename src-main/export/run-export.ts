// One run, in the format asked for.
import { measureFit } from '../../src-engine/calibration/fit.ts';
import { poseTarget } from '../../src-engine/calibration/pose.ts';
import type { RunDossier } from '../records/run.ts';
import { esgCsv, esgJson, oreLines, prophetTable } from './esg-files.ts';
import type { ExportChoice } from './formats.ts';
import { reportHtml } from './report.ts';
import { runSheets } from './run-workbook.ts';
import { fillTemplate } from './template.ts';
import { workbookBytes } from './workbook.ts';

export async function runExport(
  run: RunDossier,
  { format, decimalComma = false, template, earlier }: ExportChoice,
): Promise<string | Uint8Array> {
  if (template) return fillTemplate(template, run, decimalComma);
  if (format === 'xlsx') return workbookBytes(runSheets(run));
  if (format === 'html') return reportHtml(run, earlier);
  if (format === 'csv') return esgCsv(run, decimalComma);
  if (format === 'fac') return prophetTable(run);
  if (format === 'ore') return oreLines(run, atTheMoneyVols(run));
  if (format === 'run') return runFileText(run);
  return esgJson(run);
}

/** Also of a swap whose at-the-money quote took no part in the fit. */
function atTheMoneyVols({ market, settings, result }: RunDossier): (expiry: number, tenor: number) => number {
  const { problem } = poseTarget(market, settings);
  const { quotes } = measureFit(
    { ...problem, quotes: problem.quotes.map((quote) => ({ ...quote, offsetBp: 0 })) },
    result.parameters,
  );
  const fitted = result.quotes.filter(({ offsetBp }) => offsetBp === 0);
  const vols = new Map(
    [...quotes, ...fitted].map(({ expiry, tenor, modelVolBp }) => [`${expiry}/${tenor}`, modelVolBp]),
  );
  return (expiry, tenor) => vols.get(`${expiry}/${tenor}`) ?? NaN;
}

/** The top-level `parameters` lets the file serve wherever a parameters file does. */
function runFileText(run: RunDossier): string {
  return `${JSON.stringify({ format: 'swapfit-run', formatVersion: 1, parameters: run.result.parameters, run })}\n`;
}
