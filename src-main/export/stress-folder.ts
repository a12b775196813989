// One file for each stress in a user's folder, with none of an earlier batch left among them.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, extname, join, parse } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { z } from 'zod';
import { InputError } from '../../src-engine/input-error.ts';
import { sideName } from '../../src-engine/market/stress.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { makeFolder, writeAtomically } from '../files/atomic-file.ts';
import { writeTogether, type FileSet } from '../files/file-set.ts';
import { checkReplaceable, protectedRole } from '../files/replaceable.ts';
import { canonicalPath, isSameFile } from '../files/same-file.ts';
import { sha256Of, LARGEST_FILE_BYTES } from '../files/source-file.ts';
import type { Analyses } from '../records/analyses.ts';
import type { RunDossier } from '../records/run.ts';
import type { ExportChoice } from './formats.ts';
import { eachStressFile, stressFileNames, stressFileStem } from './stress-files.ts';

export interface StressFolder {
  readonly folder: string;
  readonly choice: ExportChoice;
  /** Of the base, and of every stress that is to run. */
  readonly names: readonly string[];
  /** Where Swapfit notes what it wrote. The folder itself gets no such file, as scripts read all that is in it. */
  readonly receipts: string;
  /** The command's other output. */
  readonly workbook?: string;
}

/** The SHA-256 of each file of the last batch, by name. */
type Receipt = Map<string, string>;

const receiptPath = ({ folder, receipts }: StressFolder): string =>
  join(receipts, `${sha256Of(canonicalPath(folder))}.json`);

function readReceipt(to: StressFolder): Receipt {
  try {
    return new Map(z.array(z.tuple([z.string(), z.string()])).parse(JSON.parse(readFileSync(receiptPath(to), 'utf8'))));
  } catch {
    return new Map();
  }
}

function contentOf(path: string): Buffer {
  try {
    return statSync(path).size <= LARGEST_FILE_BYTES ? readFileSync(path) : Buffer.alloc(0);
  } catch {
    return Buffer.alloc(0);
  }
}

/** What a file says of itself: that it is an ESG export, and perhaps of which run, or that it is of a stress. */
function describeExport(path: string): { runName?: string; ofStress?: boolean } | undefined {
  const ending = extname(path);
  if (!['.json', '.csv', '.fac', '.txt', '.xlsx'].includes(ending)) return undefined;
  const bytes = contentOf(path);
  try {
    if (ending === '.xlsx') {
      const parts = unzipSync(bytes, {
        filter: ({ name, originalSize }) =>
          /(core|sharedStrings)\.xml$/.test(name) && originalSize < LARGEST_FILE_BYTES,
      });
      if (!strFromU8(parts['docProps/core.xml']).includes('<dc:creator>Swapfit<')) return undefined;
      return { ofStress: strFromU8(parts['xl/sharedStrings.xml']).includes('>A stress of &quot;') };
    }
    const text = new TextDecoder().decode(bytes);
    if (ending === '.json')
      return { runName: z.object({ format: z.literal('swapfit-esg'), name: z.string() }).parse(JSON.parse(text)).name };
    if (/^section[,;]name[,;]value\r\nparameter/.test(text)) {
      const { data } = Papa.parse<string[]>(text, { delimiter: text['section'.length] });
      return { runName: data.find(([section, name]) => section === 'run' && name === 'name')?.[2].replace(/^'/, '') };
    }
    return /^(2 Swapfit DDSVLMM|# Normal vols of the model fitted by Swapfit)/.test(text) ? {} : undefined;
  } catch {
    return undefined;
  }
}

interface Leftovers {
  /** Byte for byte what the last batch wrote. */
  readonly proven: string[];
  /** Of an earlier batch by their name or content, but perhaps changed or copied by someone. */
  readonly likely: string[];
  /** They may be of an earlier batch, and stay: an input, or a file that does not say what it is. */
  readonly doubtful: string[];
}

/** Every batch has one of these files. */
const FIRST_STEMS = ['base', sideName('2016', 'base')];

function leftovers(to: StressFolder, written: readonly string[]): Leftovers {
  const { folder, choice, names, workbook } = to;
  const found: Leftovers = { proven: [], likely: [], doubtful: [] };
  if (!existsSync(folder)) return found;
  const receipt = readReceipt(to);
  const planned = stressFileNames(names, choice);
  const stems = planned.map((name) => parse(name).name);
  const isProven = (name: string): boolean =>
    receipt.has(name) && receipt.get(name) === sha256Of(contentOf(join(folder, name)));
  const byLowerCase = new Map(written.map((name) => [name.toLowerCase(), name]));
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const { name } = entry;
    const path = join(folder, name);
    const successor = byLowerCase.get(name.toLowerCase());
    if (entry.isDirectory() || name.startsWith('.') || successor === name) continue;
    if ((successor && isSameFile(path, join(folder, successor))) || (workbook && isSameFile(path, workbook))) continue;
    const { name: stem, ext } = parse(name);
    const base = FIRST_STEMS.map((first) => first + ext).find(
      (file) => existsSync(join(folder, file)) && !isProven(file),
    );
    const besideUnknownBatch = base !== undefined;
    const said = entry.isFile() ? describeExport(path) : undefined;
    const saysSo =
      said &&
      (stems.includes(stem) ||
        (said.runName === undefined
          ? (said.ofStress ?? besideUnknownBatch)
          : besideUnknownBatch && [stem, stem.replace(/( \(\d+\))+$/, '')].includes(stressFileStem(said.runName))));
    const isOld = receipt.has(name) || planned.includes(name) || saysSo;
    if (isOld) found[protectedRole(path) ? 'doubtful' : isProven(name) ? 'proven' : 'likely'].push(name);
    else if (besideUnknownBatch && !said && !protectedRole(path) && !describeExport(join(folder, base)))
      found.doubtful.push(name);
  }
  return found;
}

/** Before the stresses run, so that no work is lost to a file that is in the way. */
export function checkStressFolder(to: StressFolder): void {
  const planned = stressFileNames(to.names, to.choice);
  const { proven, likely } = leftovers(to, planned);
  for (const name of [...planned, ...proven, ...likely]) {
    const path = join(to.folder, name);
    checkReplaceable(path);
    if (to.workbook && isSameFile(path, to.workbook))
      throw new InputError(`${to.workbook} is also the file of a stress. Give --out another name.`);
  }
}

/** `addOthers` adds files that stand or fall with these. Gives what the user should know of earlier files. */
export async function writeStressFolder(
  to: StressFolder,
  base: RunDossier,
  batch: Analyses['stresses'],
  addOthers: (set: FileSet) => Promise<void>,
  execution: Execution,
): Promise<string[]> {
  const { folder, choice } = to;
  const written = stressFileNames(
    batch.runs.map(({ name }) => name),
    choice,
  );
  const { proven, likely, doubtful } = leftovers(to, written);
  const aside = join(folder, 'superseded', new Date().toISOString().replace(/[:.]/g, '-'));
  const receipt: Receipt = new Map();
  await writeTogether(async (set) => {
    await addOthers(set);
    const keep = (name: string, content: string | Uint8Array): Promise<void> => {
      receipt.set(name, sha256Of(content));
      return set.add(join(folder, name), content);
    };
    await eachStressFile(base, batch, choice, keep, execution);
    for (const name of proven) set.retire(join(folder, name));
    for (const name of likely) set.retire(join(folder, name), join(aside, name));
  });
  const note = (files: readonly string[], text: string): string[] =>
    files.length ? [`${text}: ${files.join(', ')}.`] : [];
  const notes = [
    ...note(proven, `Removed from ${folder}, as they were of the last batch`),
    ...note(likely, `Moved to ${aside}, as they seem to be of an earlier batch`),
    ...note(doubtful, `Left in ${folder}, but not of this batch`),
  ];
  try {
    makeFolder(dirname(receiptPath(to)));
    await writeAtomically(receiptPath(to), JSON.stringify([...receipt]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.push(`The files were written, but a rerun may not know them for its own. ${error.message}`);
  }
  return notes;
}
