// Tables as HTML, and the page around them: one file, no script, made for A4.
import { cellText, isGrey, toneAt, valueOf, type Table, type Tone } from '../../src-engine/exhibits/exhibit.ts';
import { barBackground, heatScale, TONE_COLOURS } from '../../src-engine/exhibits/colours.ts';
import { escapeMarkup } from './markup.ts';

const style = (footer: string): string => `
@page { size: A4; margin: 16mm 15mm 18mm; @bottom-left { content: "${footer}"; font: 8pt sans-serif; color: #566270 }
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt sans-serif; color: #566270 } }
body { font: 9pt/1.4 "Segoe UI", Inter, Arial, sans-serif; font-variant-numeric: tabular-nums; color: #17212b; background: #fff; max-width: 180mm; margin: 0 auto; print-color-adjust: exact; -webkit-print-color-adjust: exact }
@media screen { body { padding: 12mm } }
h1 { font-size: 19pt; margin: 0; color: #14568c }
h2 { font-size: 12pt; margin: 18pt 0 4pt; padding-bottom: 2pt; border-bottom: 1pt solid #14568c; color: #14568c; break-after: avoid }
h3 { font-size: 9pt; margin: 9pt 0 2pt; break-after: avoid }
p, li { margin: 4pt 0; overflow-wrap: anywhere }
ul { padding-left: 14pt; margin: 0 }
table { width: 100%; border-collapse: collapse; font-size: 8.5pt }
tr, figure, .short { break-inside: avoid }
th, td { padding: 1.5pt 5pt; border-bottom: .5pt solid #dde2e8; text-align: left; vertical-align: top; font-weight: 400 }
th { color: #566270 }
thead th { font-weight: 600; border-color: #8a94a0; vertical-align: bottom }
.facts th { width: 38mm }
.facts td { white-space: pre-line }
.long { overflow-wrap: anywhere }
.number { text-align: right }
td.number { white-space: nowrap }
.heat th, .heat td { padding: 1pt 3pt; font-size: 7.5pt; border-color: #fff; white-space: nowrap }
.heat tr > :first-child { width: 22mm }
.grey { color: #5f6975; font-style: italic }
.heat .grey { background: #eff0f2 }
.wide { table-layout: fixed }
.wide th, .wide td { padding: 1pt; font-size: 5.5pt }
.wide thead th { white-space: normal }
.wide tr > :first-child { width: 10mm }
.bars .number { text-align: center; width: 13mm; padding-inline: 1pt }
.bar { padding-bottom: 13px }
.marked { font-weight: 700 }
.lead { font-size: 12pt; margin-bottom: 8pt }
.note { color: #566270; font-size: 8pt; margin: 2pt 0; break-before: avoid }
.flag { padding: 4pt 8pt; background: #fdf3df; border-left: 2pt solid #c99700; break-inside: avoid }
${Object.entries(TONE_COLOURS)
  .map(([tone, { ink, wash }]) => `.${tone} { color: ${ink}; background: ${wash} }`)
  .join('\n')}
p.good, p.doubtful, p.bad { padding: 4pt 8pt; border-left: 2pt solid; font-weight: 600; break-inside: avoid }
.conclusion { break-after: page }
ul.flag { padding-left: 18pt; break-inside: auto }
ul:empty { display: none }
h1.part { break-before: page; margin-top: 18pt }
.signatures { margin-top: 12pt; break-inside: avoid }
.signatures table { table-layout: fixed }
.signatures th:nth-child(odd) { width: 24mm }
.signatures td { height: 9mm; vertical-align: bottom; border-color: #566270; overflow-wrap: anywhere }
.formulas th, .formulas td { vertical-align: baseline; padding-block: 2.5pt }
math { font-family: "Cambria Math", math; font-size: 10pt }
.charts { display: grid; grid-template-columns: 1fr 1fr; gap: 0 4mm; break-inside: avoid }
figure { margin: 0 }
svg text { font-size: 8.5px; fill: #566270 }
.grid { stroke: #dde2e8; stroke-width: .6 }`;

/** Of a grid that fits the page in the usual type. */
const MOST_COLUMNS = 15;

export const paragraph = (text: string, look: '' | 'lead' | 'note' | 'flag' | Tone = ''): string =>
  `<p class="${look}">${escapeMarkup(text)}</p>`;

export const listHtml = (items: readonly string[], look: '' | 'flag' = ''): string =>
  `<ul class="${look}">${items.map((item) => `<li>${escapeMarkup(item)}</li>`).join('')}</ul>`;

/** Numbered after `prefix`. A table that has its section's title does not repeat it. */
export function sectionsHtml(sections: Readonly<Record<string, readonly string[]>>, prefix: string = ''): string[] {
  return Object.entries(sections).flatMap(([section, parts], index) => [
    `<h2>${escapeMarkup(`${prefix}${index + 1}. ${section}`)}</h2>`,
    ...parts.map((part) => part.replace(`<h3>${section}</h3>`, '')),
  ]);
}

export function tableHtml(table: Table): string {
  const scale = table.heat && heatScale(table);
  const heat = table.columns.length > MOST_COLUMNS ? 'heat wide' : 'heat';
  const head = table.columns
    .map(({ label, format }) => `<th${format ? ' class="number"' : ''}>${escapeMarkup(label)}</th>`)
    .join('');
  const rows = table.rows.map((row, place) =>
    table.columns
      .map((column, index) => {
        const [value, text] = [valueOf(row[index]), cellText(row[index], column)];
        if (index === 0 && (table.facts || scale)) return `<th scope="row">${escapeMarkup(text)}</th>`;
        if (isGrey(row[index])) return `<td class="number grey">${escapeMarkup(text)}</td>`;
        const bar = table.bars?.[place][index];
        if (bar)
          return `<td class="number bar${bar.marked ? ' marked' : ''}" style="background:${barBackground(bar)}">${escapeMarkup(text)}</td>`;
        const tone = toneAt(table, row, index);
        if (tone) return `<td class="${column.format ? 'number ' : ''}${tone}">${escapeMarkup(text)}</td>`;
        const colour = scale && typeof value === 'number' ? ` style="background:${scale.colour(value)}"` : '';
        return `<td${column.format ? ' class="number"' : /\S{25}/.test(text) ? ' class="long"' : ''}${colour}>${escapeMarkup(text)}</td>`;
      })
      .join(''),
  );
  return (
    `<div class="${rows.length <= 20 ? 'short' : ''}"><h3>${escapeMarkup(table.title)}</h3><table class="${table.facts ? 'facts' : scale ? heat : table.bars ? 'bars' : ''}">` +
    `${table.facts ? '' : `<thead><tr>${head}</tr></thead>`}<tbody>${rows.map((row) => `<tr>${row}</tr>`).join('\n')}</tbody></table>${table.note ? paragraph(table.note, 'note') : ''}</div>`
  );
}

/** `footer` goes into the style sheet as it is, so it is never a user's text. */
export function htmlPage(
  title: string,
  body: readonly string[],
  footer: string = 'Swapfit calibration report',
): string {
  return `<!doctype html>
<html lang="en-GB"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeMarkup(title)}</title><style>${style(footer)}</style></head>
<body><main>
${body.join('\n')}
</main></body></html>
`;
}
