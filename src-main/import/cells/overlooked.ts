// What SheetJS overlooks in a zipped workbook.
import { unzipSync, zipSync } from 'fflate';

/** A string's plain text, where formatted runs follow it. SheetJS reads the plain text alone. */
const BEFORE_RUNS = /(<(\w+:|)(?:is|si)>\s*)(<(?:\w+:)?t\b[^<>]*(?:\/>|>[^<]*<\/(?:\w+:)?t>))(?=\s*<(?:\w+:)?r>)/g;

export function hasTextBeforeRuns(xml: string): boolean {
  return /(?:<\/|<)(?:\w+:)?t(?: [^<>]*)?\/?>\s*<(?:\w+:)?r>/.test(xml);
}

/** The same workbook without compression, as SheetJS can loop for ever on a damaged one. Mixed text becomes runs. */
export function repacked(bytes: Uint8Array, hasMixedText: boolean): Uint8Array {
  const entries = unzipSync(bytes);
  const holdsText = (path: string): boolean => hasMixedText && /(worksheets\/[^/]+|sharedStrings)\.xml$/.test(path);
  for (const name of Object.keys(entries).filter(holdsText)) {
    const xml = Buffer.from(entries[name]).toString('latin1');
    entries[name] = Buffer.from(xml.replace(BEFORE_RUNS, '$1<$2r>$3</$2r>'), 'latin1');
  }
  return zipSync(entries, { level: 0 });
}

/** The places of an ods workbook's hidden sheets, which their styles hide. */
export function hiddenOdsSheets(bytes: Uint8Array): number[] {
  const content = Object.values(unzipSync(bytes, { filter: ({ name }) => name === 'content.xml' })).at(0);
  const xml = Buffer.from(content ?? []).toString('latin1');
  const hiding =
    /<style:style\b[^<>]* style:name="([^"]*)"[^<>]*>\s*<style:table-properties\b[^<>]*table:display="false"/g;
  const styles = [...xml.matchAll(hiding)].map(([, name]) => name);
  return [...xml.matchAll(/<table:table\s[^<>]*>/g)].flatMap(([tag], place) =>
    styles.some((name) => tag.includes(`table:style-name="${name}"`)) ? [place] : [],
  );
}
