// Looks through a zipped workbook in small pieces, to refuse one past the limits before it is loaded whole.
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError } from '../../../src-engine/input-error.ts';
import { checkCellCount, LARGEST_UNPACKED_BYTES, type SourceFile } from '../../files/source-file.ts';
import { hasTextBeforeRuns } from './overlooked.ts';

/** Inflates to 16 MB at most. */
const PIECE_BYTES = 16_384;
const UNSAVED_FORMULA = /(?:<\/(?:\w+:)?f>|<(?:\w+:)?f\b[^<>]*\/>)\s*(?:<v\s*\/>|<v><\/v>)?\s*<\/(?:\w+:)?c>/;
const XLSX_VALUE = /<\/(?:\w+:)?(?:v|is)>/g;
const ODS_TAG = /<table:table-(row|cell)\b([^<>]*)>/g;

export function surveyArchive({ name, bytes }: SourceFile): { hasUnsavedFormula: boolean; hasMixedText: boolean } {
  let [declared, unpacked, cells, rowRepeats] = [0, 0, 0, 1];
  let [hasUnsavedFormula, hasMixedText] = [false, false];
  const checkUnpacked = (size: number): void => {
    if (size <= LARGEST_UNPACKED_BYTES) return;
    throw new InputError(
      `${name}: the workbook unpacks to more than 500 MB, which is the limit. Save the table that you need in a file of its own.`,
    );
  };
  unzipSync(bytes, { filter: ({ originalSize }) => (checkUnpacked((declared += originalSize)), false) });

  function countXlsx(xml: string): void {
    cells += xml.match(XLSX_VALUE)?.length ?? 0;
    hasUnsavedFormula ||= UNSAVED_FORMULA.test(xml);
    surveyText(xml);
  }

  function surveyText(xml: string): void {
    hasMixedText ||= hasTextBeforeRuns(xml);
  }

  function countOds(xml: string): void {
    for (const [, tag, attributes] of xml.matchAll(ODS_TAG)) {
      const repeats = Number(/-repeated="(\d+)"/.exec(attributes)?.[1] ?? 1);
      if (tag === 'row') rowRepeats = repeats;
      else if (attributes.includes('value-type')) cells += repeats * rowRepeats;
    }
  }

  const unzip = new Unzip((entry) => {
    const count =
      entry.name === 'content.xml'
        ? countOds
        : entry.name.endsWith('sharedStrings.xml')
          ? surveyText
          : /worksheets\/[^/]+\.xml$/.test(entry.name) && countXlsx;
    let rest = '';
    entry.ondata = (error, data) => {
      if (error) throw error;
      checkUnpacked((unpacked += data.length));
      if (!count) return;
      const xml = rest + Buffer.from(data.buffer, data.byteOffset, data.length).toString('latin1');
      // Cut between two cells, so that no tag is split.
      const cut = Math.max(
        xml.lastIndexOf('c>') + 2,
        xml.lastIndexOf('cell>') + 5,
        xml.lastIndexOf('si>') + 3,
        xml.length - PIECE_BYTES,
      );
      count(xml.slice(0, cut));
      rest = xml.slice(cut);
      checkCellCount(name, cells);
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    unzip.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  return { hasUnsavedFormula, hasMixedText };
}
