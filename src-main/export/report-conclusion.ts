// The first page of a report: the verdict, what needs attention, and who signed.
import { columnsOf, type Table } from '../../src-engine/exhibits/exhibit.ts';
import { NOT_A_SIGNATURE, signOffTable, standingApproval } from '../../src-engine/exhibits/sign-off.ts';
import type { SignOff } from '../records/sign-off.ts';
import { escapeMarkup } from './markup.ts';
import { listHtml, paragraph, tableHtml } from './report-page.ts';
import type { SheetOfTables } from './workbook.ts';

export interface Conclusion {
  readonly heading: string;
  readonly title: string;
  readonly verdict: NonNullable<SheetOfTables['verdict']>;
  readonly figures: readonly Table[];
  /** The gravest first. */
  readonly attention: readonly string[];
  readonly signatures: string;
}

const ROLES = { prepared: 'Prepared by', reviewed: 'Reviewed by', approved: 'Approved by' } as const;
/** Lines of text that the first page has room for, under its heading and verdict and above the signatures. */
const PAGE_LINES = 30;
const LINE_LENGTH = 105;

/** A role has a blank line unless its entry still stands: it covers `seal`, and an approval was not withdrawn. */
export function signatureBlock(log: readonly SignOff[], seal?: string, note: string = ''): string {
  const latest = (role: string): SignOff | undefined =>
    log.findLast((entry) => entry.action === role && entry.seal === seal);
  const entries = [latest('prepared'), latest('reviewed'), standingApproval(log)];
  const table: Table = {
    title: 'Signatures',
    note: `${NOT_A_SIGNATURE} ${note}`.trim(),
    columns: columnsOf('Role', 'Name', 'Date', 'Signature'),
    rows: Object.values(ROLES).map((role, index) => {
      const entry = entries[index];
      if (entry?.unnamed) return [role, entry.name];
      return entry ? [role, entry.name, entry.at.slice(0, 10), `recorded, account ${entry.account}`] : [role];
    }),
  };
  const reason = entries[2]?.reason;
  return `<div class="signatures">${tableHtml(table)}${reason ? paragraph(`Reason for approving all the same: ${reason}`, 'flag') : ''}</div>`;
}

export const logHtml = (log: readonly SignOff[]): string[] => (log.length > 0 ? [tableHtml(signOffTable(log))] : []);

/** What does not fit on the page follows it. */
export function conclusionHtml({ heading, title, verdict, figures, attention, signatures }: Conclusion): string[] {
  const linesOf = (text: string): number => 0.3 + Math.ceil(text.length / LINE_LENGTH);
  const taken = [
    ...figures.flatMap((table) => [table.title, ...table.rows.map((row) => row.join(' '))]),
    signatures.replace(/<[^>]*>/g, ''),
  ];
  let room = taken.reduce((left, text) => left - linesOf(text), PAGE_LINES);
  const first = attention.filter((text) => (room -= linesOf(text)) >= 0);
  const rest = attention.slice(first.length);
  return [
    `<section class="conclusion"><h1>${escapeMarkup(heading)}</h1>`,
    paragraph(title, 'lead'),
    paragraph(verdict.text, verdict.tone),
    ...figures.map(tableHtml),
    '<h3>What needs attention</h3>',
    attention.length > 0 ? listHtml(first, 'flag') : paragraph('Nothing was flagged.'),
    ...(rest.length > 0 ? [paragraph(`${rest.length} more on the next page.`, 'note')] : []),
    `${signatures}</section>`,
    ...(rest.length > 0 ? ['<h3>What needs attention, continued</h3>', listHtml(rest, 'flag')] : []),
  ];
}
