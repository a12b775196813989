// The workbook of a close: its overview, and then each currency's own sheets.
import type { Close, ClosedEconomy } from '../records/close.ts';
import { changeSheets } from './change-exports.ts';
import {
  checkTable,
  closeAttention,
  closeFacts,
  closeTitle,
  closeVerdict,
  dataWarningTable,
  deliverableTables,
  keyFigures,
  overviewTable,
  toleranceTable,
  type Deliverable,
} from './close-facts.ts';
import { warningTables } from './run-facts.ts';
import { runSheets } from './run-workbook.ts';
import type { SheetOfTables } from './workbook.ts';

function currencySheets(close: Close, economy: ClosedEconomy): SheetOfTables[] {
  const { currency, run, verdict, change } = economy;
  if (!run) return [];
  const judged = closeVerdict({ ...close, verdict, economies: [economy] });
  const [summary, ...rest] = runSheets(run);
  const own = [
    // The close is signed as a whole, and its verdict covers more than the base's validation.
    {
      ...summary,
      verdict: judged,
      tables: summary.tables.map((table) => ({ ...table, rows: table.rows.filter(([item]) => item !== 'Approved') })),
    },
    { name: 'Checks', heading: 'Every check of every run', tables: [checkTable(economy)] },
    ...rest,
  ].map((sheet) => ({ ...sheet, name: `${currency} ${sheet.name}` }));
  return own.toSpliced(2, 0, ...(change ? changeSheets(change, currency) : []));
}

export function closeSheets(close: Close, delivered: readonly Deliverable[] = []): SheetOfTables[] {
  const verdict = closeVerdict(close, delivered);
  return [
    {
      name: 'Summary',
      heading: `Swapfit close: ${closeTitle(close)}`,
      verdict,
      tables: [closeFacts(close), toleranceTable(close), ...warningTables(closeAttention(close, delivered))],
    },
    { name: 'Overview', heading: 'Currencies by stresses', verdict, tables: [overviewTable(close)] },
    { name: 'Key figures', heading: 'Key figures of the base runs', tables: [keyFigures(close)] },
    { name: 'Data warnings', heading: 'Data warnings', tables: [dataWarningTable(close)] },
    { name: 'Files', heading: 'ESG files and scenario sets', tables: deliverableTables(delivered) },
    ...close.economies.flatMap((economy) => currencySheets(close, economy)),
  ];
}
