// Fills a user's text or xlsx template, and leaves all else in it as it was.
import { strFromU8, strToU8, unzipSync } from 'fflate';
import { inertText } from '../../src-engine/exhibits/exhibit.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { checkNotEncrypted } from '../files/encrypted-workbook.ts';
import { isWorkbook, checkFileSize, LARGEST_FILE_BYTES, type SourceFile } from '../files/source-file.ts';
import type { RunDossier } from '../records/run.ts';
import { escapeMarkup } from './markup.ts';
import { fillerOf, type Filler } from './placeholders.ts';
import { templateText } from './template-encoding.ts';
import { timelessZip } from './timeless-zip.ts';

export function fillTemplate(template: SourceFile, run: RunDossier, decimalComma: boolean): Uint8Array {
  checkFileSize(template.name, template.bytes.length);
  checkNotEncrypted(template);
  const filler = fillerOf(run, decimalComma);
  const filled = (isWorkbook(template) ? fillWorkbook : fillText)(template, filler);
  filler.checkWhole(template.name);
  return filled;
}

const noPlaceholder = (name: string): InputError =>
  new InputError(`${name}: the template has no placeholder. Write one such as {{kappa}} where a value belongs.`);

/** Markup may declare any encoding, and its character references are right in all of them. */
const asciiMarkup = (text: string): string =>
  escapeMarkup(text).replace(/\P{ASCII}/gu, (character) => `&#${character.codePointAt(0)};`);

function escapeFor(name: string, isUnicode: boolean, quotesItself: boolean): (text: string) => string {
  if (/\.(xml|html?)$/i.test(name)) return isUnicode ? escapeMarkup : asciiMarkup;
  if (/\.json$/i.test(name)) return (text) => JSON.stringify(text).slice(1, -1);
  if (!/\.(csv|tsv|fac)$/i.test(name)) return inertText;
  return (text) => {
    const doubled = inertText(text).replaceAll('"', '""');
    return quotesItself || !/[",;\t]/.test(text) ? doubled : `"${doubled}"`;
  };
}

function fillText({ name, bytes }: SourceFile, filler: Filler): Uint8Array {
  const { text, isUnicode, adapt, bytesOf } = templateText(name, bytes);
  if (!text.includes('{{')) throw noPlaceholder(name);
  const lines = text.split('\n').map((line, index) => {
    const place = `${name}, line ${index + 1}`;
    const escape = escapeFor(name, isUnicode, /"[^",;]*\{\{\s*name/i.test(line));
    return filler.text(line, place, (inserted) => adapt(escape(inserted), place));
  });
  return bytesOf(lines.join('\n'));
}

function unpack({ name, bytes }: SourceFile): Record<string, Uint8Array> {
  let size = 0;
  try {
    const parts = unzipSync(bytes, { filter: ({ originalSize }) => (size += originalSize) <= 2 * LARGEST_FILE_BYTES });
    if (size <= 2 * LARGEST_FILE_BYTES && parts['xl/workbook.xml']) return parts;
  } catch {
    // Told below, with the other workbooks that cannot serve.
  }
  throw new InputError(
    `${name}: a workbook template must be an .xlsx or .xlsm file without a password, of at most 100 MB unpacked.`,
  );
}

/** Stays escaped as XML. Excel splits a text into runs where its font changes. */
const runsText = (xml: string): string =>
  [...xml.replace(/<rPh\b.*?<\/rPh>/gs, '').matchAll(/<t(?:\s[^>]*)?>([^<]*)<\/t>/g)].map(([, text]) => text).join('');

/** The cells are changed in the XML itself, as a library would drop the charts and macros that it does not know. */
function fillWorkbook(template: SourceFile, filler: Filler): Uint8Array {
  const parts = unpack(template);
  const read = (path: string): string => (parts[path] ? strFromU8(parts[path]) : '');
  const shared = [...read('xl/sharedStrings.xml').matchAll(/<si\s*\/>|<si>.*?<\/si>/gs)].map(([xml]) => runsText(xml));
  const book = read('xl/workbook.xml');
  const links = read('xl/_rels/workbook.xml.rels').match(/<Relationship\b[^>]*>/g) ?? [];
  const attribute = (tag: string, name: string): string => new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1] ?? '';
  let filled = 0;
  for (const sheet of book.match(/<sheet\b[^>]*>/g) ?? []) {
    const link = links.find((tag) => attribute(tag, 'Id') === attribute(sheet, '\\w+:id')) ?? '';
    const path = `xl/${attribute(link, 'Target').replace(/^\/?xl\//, '')}`;
    if (!parts[path]) continue;
    const xml = read(path).replace(/<c\b([^>]*?)(?<!\/)>(.*?)<\/c>/gs, (cell, attributes: string, body: string) => {
      const type = attribute(attributes, 't');
      const bare = attributes.replace(/\st="[^"]*"/, '');
      // A formula's saved value is the template's, and must not pass for this run's.
      if (/<f\b/.test(body)) return `<c${bare}>${body.replace(/<v\b[^>]*>[^<]*<\/v>/, '')}</c>`;
      const value = /<v\b[^>]*>([^<]*)<\/v>/.exec(body)?.[1] ?? '';
      const text = type === 's' ? shared[Number(value)] : type === 'str' ? value : runsText(body);
      if (!text?.includes('{{')) return cell;
      filled++;
      const place = `${template.name}, sheet "${attribute(sheet, 'name')}", cell ${attribute(attributes, 'r')}`;
      const number = filler.number(text, place);
      return number === undefined
        ? `<c${bare} t="inlineStr"><is><t xml:space="preserve">${filler.text(text, place, escapeMarkup)}</t></is></c>`
        : `<c${bare}><v>${number}</v></c>`;
    });
    parts[path] = strToU8(xml);
  }
  if (filled === 0) throw noPlaceholder(template.name);
  // A template made from a workbook without a window would pass the fault on.
  const viewed = book.includes('<bookViews')
    ? book
    : book.replace('<sheets>', '<bookViews><workbookView/></bookViews>$&');
  parts['xl/workbook.xml'] = strToU8(
    viewed.replace(/\sfullCalcOnLoad="[^"]*"/, '').replace(/<calcPr\b/, '<calcPr fullCalcOnLoad="1"'),
  );
  return timelessZip(parts);
}
