import { createHash } from 'node:crypto';
import { InputError } from '../../src-engine/input-error.ts';

/** A user's file, wherever it came from. */
export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What an auditor needs to find the same file again. */
export interface SourceStamp {
  readonly name: string;
  readonly sha256: string;
  readonly bytes: number;
}

const MEGABYTE = 1024 * 1024;
export const LARGEST_FILE_BYTES = 50 * MEGABYTE;
export const LARGEST_UNPACKED_BYTES = 500 * MEGABYTE;
const MOST_CELLS = 2_000_000;

export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= LARGEST_FILE_BYTES) return;
  throw new InputError(
    `${name}: the file has ${Math.ceil(bytes / MEGABYTE)} MB, and the limit is 50 MB. Save the table that you need in a file of its own.`,
  );
}

export function checkCellCount(name: string, cells: number): void {
  if (cells <= MOST_CELLS) return;
  throw new InputError(
    `${name}: the file has more than 2 million filled cells, which is the limit. Save the table that you need in a file of its own.`,
  );
}

const READ_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'you have no permission to read it',
  EBUSY: 'another program has locked it',
};

export function readFault(name: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`${name}: ${READ_FAULTS[code] ?? message}.`);
}

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

const startsWith = ({ bytes }: SourceFile, magic: readonly number[]): boolean =>
  magic.every((byte, index) => bytes[index] === byte);

export function isCompoundFile(file: SourceFile): boolean {
  return startsWith(file, COMPOUND_FILE);
}

export function isWorkbook(file: SourceFile): boolean {
  return startsWith(file, ZIP) || isCompoundFile(file);
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export function stampOf({ name, bytes }: SourceFile): SourceStamp {
  return { name: baseName(name), sha256: sha256Of(bytes), bytes: bytes.length };
}

/** A file, as a run's settings name it. */
export function fileSource(file: SourceFile): string {
  return stampedSource(stampOf(file));
}

export function stampedSource({ name, sha256 }: SourceStamp): string {
  return `${name.slice(0, 200)} (SHA-256 ${sha256})`;
}

export function sha256Of(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}
