// Why a workbook is encrypted. Office wraps such a one in a compound file, whose streams' names tell (MS-OFFCRYPTO).
import { InputError } from '../../src-engine/input-error.ts';
import { isCompoundFile, type SourceFile } from './source-file.ts';

/** Of an .xlsx, and of an .xls, which also holds a readable sheet that only says that it is protected. */
const RIGHTS_STREAMS = ['DRMEncryptedTransform', 'DRMEncryptedDataSpace', 'DRMContent', 'DRMDataSpace'];
const PASSWORD_STREAMS = ['EncryptionInfo'];

const DIRECTORY_ENTRY_BYTES = 128;
const NAME_LENGTH_OFFSET = 64;

/** An entry of the directory is aligned, and starts with its name in UTF-16, whose length it then gives (MS-CFB). */
function streamNames(bytes: Uint8Array): Set<string> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const names = new Set<string>();
  for (let start = 0; start + DIRECTORY_ENTRY_BYTES <= buffer.length; start += DIRECTORY_ENTRY_BYTES) {
    const length = buffer.readUInt16LE(start + NAME_LENGTH_OFFSET);
    if (length > 2 && length <= NAME_LENGTH_OFFSET)
      names.add(buffer.toString('utf16le', start, start + length - 2).replace(/^\p{Cc}/u, ''));
  }
  return names;
}

export function checkNotEncrypted(file: SourceFile): void {
  if (!isCompoundFile(file)) return;
  const names = streamNames(file.bytes);
  if (RIGHTS_STREAMS.some((name) => names.has(name)))
    throw new InputError(
      `${file.name}: the workbook is encrypted by rights management (a sensitivity label, or restricted access), which only Office can open. In Excel, save a copy under a label that does not encrypt, or ask its owner for one.`,
    );
  if (PASSWORD_STREAMS.some((name) => names.has(name)))
    throw new InputError(`${file.name}: the workbook is protected by a password. Save a copy without one.`);
}
