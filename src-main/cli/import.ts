import type { Command } from 'commander';
import { dateAndCurrencyMismatches } from '../../src-engine/exhibits/basis.ts';
import { gridTable } from '../../src-engine/exhibits/market.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { forwardRate, zeroRate, type Curve } from '../../src-engine/market/curve.ts';
import { allGrids } from '../../src-engine/market/grids.ts';
import { writeAtomically } from '../api/files.ts';
import {
  curveSheets,
  mappingText,
  readCurve,
  readSheets,
  readVols,
  type ImportedVols,
  type Understood,
} from '../api/market.ts';
import { joinRemarks } from '../records/market.ts';
import { jsonOption, readSource } from './arguments.ts';
import { hintsOf, unusedHints, withHintOptions, type HintOptions } from './hint-options.ts';
import { report, reportOnCurve, tableText, textTable } from './output.ts';

interface ImportOptions extends HintOptions {
  readonly vols?: readonly string[];
  readonly curve?: string;
  readonly saveMapping?: string;
  readonly json?: boolean;
}

export function addImport(program: Command): void {
  const command = program
    .command('import')
    .description('show how files of vols or a curve are read')
    .option('--vols <file...>', 'swaption vols')
    .option('--curve <file>', 'the risk-free curve')
    .option('--save-mapping <file>', 'save the hints, to use again with --mapping')
    .addOption(jsonOption());
  withHintOptions(command).action(async (options: ImportOptions) => {
    if (!options.vols && !options.curve) throw new InputError('There is nothing to import. Give --vols or --curve.');
    const hints = hintsOf(options);
    const vols =
      options.vols &&
      readVols(
        options.vols.map((path) => readSheets(readSource(path))),
        hints,
      );
    // With a curve alone, --sheet and --unit can only mean the curve's.
    const curveHints = vols ? hints : { curveSheet: hints.sheet, curveUnit: hints.unit, ...hints };
    const read =
      options.curve === undefined ? undefined : readCurve(curveSheets(readSource(options.curve)), curveHints, vols);
    if (options.saveMapping) await writeAtomically(options.saveMapping, mappingText(hints));
    const unused =
      vols && read
        ? undefined
        : unusedHints(options, `no ${vols ? '--curve' : '--vols'} was given`, vols ? 'curve' : 'vols');
    const understood = [...(vols?.understood ?? []), ...(read?.understood ?? [])];
    const result = {
      currency: read?.currency,
      ...vols,
      date: vols ? (hints.date ?? vols.date) : read?.date,
      quotesDate: vols?.date,
      curve: read?.curve.slice(1).map((discountFactor, index) => ({ maturity: index + 1, discountFactor })),
      understood,
    };
    const mismatches = vols && !read ? dateAndCurrencyMismatches(hints.date, vols, {}) : [];
    const remarks = joinRemarks(vols, read, unused, { warnings: mismatches });
    const tables = (): string =>
      [understoodText(understood), ...(vols ? volsText(vols) : []), ...(read ? [curveText(read.curve)] : [])].join(
        '\n\n',
      );
    const title = [options.vols?.join(', '), options.curve].filter(Boolean).join(' on ');
    if (read) reportOnCurve(read.basis, options.json, result, remarks, () => `${title}\n\n${tables()}`);
    else report(options.json, result, remarks, tables);
  });
}

function understoodText(tables: readonly Understood[]): string {
  const rows = tables.map(({ file, sheet, range, layout, content, unit = '', date = '', count }) => [
    file,
    sheet,
    range,
    layout,
    content,
    unit,
    date,
    String(count),
  ]);
  return `Read\n${textTable([['file', 'sheet', 'range', 'layout', 'content', 'unit', 'date', 'values'], ...rows], 7)}`;
}

function volsText({ quotes, volType }: ImportedVols): string[] {
  return [...Map.groupBy(quotes, (quote) => quote.volType ?? volType)].flatMap(([type, ofType]) => {
    const [scale, unit] = type === 'normal' ? [1e4, 'bp'] : [100, '%'];
    return allGrids(ofType).map((grid) =>
      tableText(gridTable(grid, `Vols, ${type}, ${unit}`, ({ vol }) => vol * scale, 'two', 'level')),
    );
  });
}

function curveText(curve: Curve): string {
  const percent = (rate: number): string => (100 * rate).toFixed(3);
  const rows = curve.flatMap((discount, year) =>
    year > 0 && (year <= 10 || year % (year <= 30 ? 5 : 10) === 0 || year === curve.length - 1)
      ? [[String(year), discount.toFixed(6), percent(zeroRate(curve, year)), percent(forwardRate(curve, year - 1))]]
      : [],
  );
  return `Curve (--json lists every year)\n${textTable([['year', 'discount factor', 'zero rate, %', 'forward, %'], ...rows], 0)}`;
}
