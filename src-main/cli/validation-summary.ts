// A validation as a terminal shows it.
import type { Table } from '../../src-engine/exhibits/exhibit.ts';
import {
  changeTables,
  correlationTables,
  errorPartsTable,
  everyTenthYear,
  fanTable,
  freezingGrids,
  martingaleTable,
  untestedTables,
} from '../../src-engine/exhibits/validation-tables.ts';
import { failedTestTables, verdictSentence, verdictTable } from '../../src-engine/exhibits/validation.ts';
import type { HistoryCorrelation } from '../../src-engine/model/history-correlations.ts';
import type { Validation } from '../../src-engine/simulation/validation.ts';
import { tableText } from './output.ts';

const MOST_ROWS = 15;

export function validationText(title: string, validation: Validation, history?: readonly HistoryCorrelation[]): string {
  const part = (table: Table): Table => ({ ...table, title: `${table.title} (--json lists all)` });
  const first = (table: Table): Table =>
    table.rows.length > MOST_ROWS ? part({ ...table, rows: table.rows.slice(0, MOST_ROWS) }) : table;
  const prices = martingaleTable(validation);
  const withoutBonds = { ...prices, rows: prices.rows.filter(([claim]) => !String(claim).startsWith('bond')) };
  const tables = [
    verdictTable(validation),
    ...[...failedTestTables(validation), ...untestedTables(validation)].map(first),
    errorPartsTable(validation),
    ...freezingGrids(validation).slice(0, 1),
    part(everyTenthYear(withoutBonds)),
    ...correlationTables(validation, history),
    ...[fanTable(validation), ...changeTables(validation)].map(everyTenthYear).map(part),
  ];
  return [title, verdictSentence(validation), ...tables.filter(({ rows }) => rows.length > 0).map(tableText)].join(
    '\n\n',
  );
}
