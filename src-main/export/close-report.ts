// The report of a close, and the page of its sign-offs.
import { factTable } from '../../src-engine/exhibits/exhibit.ts';
import type { Close, ClosedEconomy } from '../records/close.ts';
import type { SignOff } from '../records/sign-off.ts';
import { changeHtml } from './change-exports.ts';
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
import { escapeMarkup } from './markup.ts';
import { conclusionHtml, logHtml, signatureBlock } from './report-conclusion.ts';
import { htmlPage, paragraph, sectionsHtml, tableHtml } from './report-page.ts';
import { limitsHtml, runSections } from './report.ts';

const SIGNED_ELSEWHERE = "Sign-offs cover this report, so they are kept beside it: see the pack's sign-offs.html.";

function currencyHtml(economy: ClosedEconomy): string[] {
  const { currency, run, error, change } = economy;
  const heading = `<h1 class="part">${escapeMarkup(currency)}</h1>`;
  if (!run) return [heading, paragraph(`It could not run, and has no ESG files. ${error ?? ''}`, 'bad')];
  const sections = {
    Verdict: [tableHtml(checkTable(economy))],
    ...(change && { 'Analysis of change': changeHtml(change) }),
    ...runSections(run),
  };
  return [heading, ...sectionsHtml(sections, `${currency} `)];
}

export function closeReportHtml(close: Close, delivered: readonly Deliverable[] = []): string {
  const runs = close.economies.flatMap(({ run }) => run ?? []);
  const body = [
    ...conclusionHtml({
      heading: 'Report of the close',
      title: closeTitle(close),
      verdict: closeVerdict(close, delivered),
      figures: [keyFigures(close), toleranceTable(close)],
      attention: closeAttention(close, delivered),
      signatures: signatureBlock([], undefined, SIGNED_ELSEWHERE),
    }),
    ...sectionsHtml({
      Overview: [closeFacts(close), overviewTable(close), ...deliverableTables(delivered)].map(tableHtml),
      'Data warnings': [tableHtml(dataWarningTable(close))],
    }),
    ...close.economies.flatMap(currencyHtml),
    '<h2>Known limits</h2>',
    limitsHtml(runs),
  ];
  return htmlPage(`Report of the close: ${closeTitle(close)}`, body, 'Swapfit report of the close');
}

export function signOffPage(close: Close, log: readonly SignOff[], seal: string): string {
  const { text, tone } = closeVerdict(close);
  const hashes = factTable('What the sign-offs cover', [
    ['Seal of the pack', seal],
    ['Last sign-off', log.at(-1)?.hash ?? 'Nobody has signed yet.'],
  ]);
  const body = [
    '<h1>Sign-offs</h1>',
    paragraph(closeTitle(close), 'lead'),
    paragraph(text, tone),
    tableHtml(keyFigures(close)),
    signatureBlock(log, seal),
    ...logHtml(log),
    tableHtml({
      ...hashes,
      note: 'The command "swapfit verify" prints both. Keep a copy of this page outside the pack.',
    }),
  ];
  return htmlPage(`Sign-offs: ${closeTitle(close)}`, body, 'Swapfit sign-offs');
}
