// Fills a user's text or xlsx template, and leaves all else in it as it was.
import { isUtf8 } from 'node:buffer';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { inertText } from '../../src-engine/exhibits/exhibit.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { isWorkbook, checkFileSize, LARGEST_FILE_BYTES, type SourceFile } from '../files/source-file.ts';
import type { RunDossier } from '../records/run.ts';
import { escapeMarkup } from './markup.ts';
import { fillerOf, type Filler } from './placeholders.ts';

export function fillTemplate(template: SourceFile, run: RunDossier, decimalComma: boolean): Uint8Array {
  checkFileSize(template.name, template.bytes.length);
  return (isWorkbook(template) ? fillWorkbook : fillText)(template, fillerOf(run, decimalComma));
}

const noPlaceholder = (name: string): InputError =>
  new InputError(`${name}: the template has no placeholder. Write one such as {{kappa}} where a value belongs.`);

function escapeFor(name: string, quotesItself: boolean): (text: string) => string {
  if (/\.(xml|html?)$/i.test(name)) return escapeMarkup;
  if (/\.json$/i.test(name)) return (text) => JSON.stringify(text).slice(1, -1);
  if (!/\.(csv|tsv|fac)$/i.test(name)) return inertText;
  return (text) => {
    const doubled = inertText(text).replaceAll('"', '""');
    return quotesItself || !/[",;\t]/.test(text) ? doubled : `"${doubled}"`;
  };
}

function fillText({ name, bytes }: SourceFile, filler: Filler): Uint8Array {
  const buffer = Buffer.from(bytes);
  const mark = buffer.subarray(0, 2).toString('hex');
  const bigEndian = mark === 'feff' && buffer.length % 2 === 0;
  // Latin-1 maps every byte to itself, so any other code page passes through unharmed.
  const encoding = mark === 'fffe' || bigEndian ? 'utf16le' : isUtf8(buffer) ? 'utf8' : 'latin1';
  const text = (bigEndian ? buffer.swap16() : buffer).toString(encoding);
  if (!text.includes('{{')) throw noPlaceholder(name);
  const lines = text
    .split('\n')
    .map((line, index) =>
      filler.text(line, `${name}, line ${index + 1}`, escapeFor(name, /"[^",;]*\{\{\s*name/i.test(line))),
    );
  const filled = Buffer.from(lines.join('\n'), encoding);
  return bigEndian ? filled.swap16() : filled;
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
  parts['xl/workbook.xml'] = strToU8(
    book.replace(/\sfullCalcOnLoad="[^"]*"/, '').replace(/<calcPr\b/, '<calcPr fullCalcOnLoad="1"'),
  );
  return zipSync(parts);
}
