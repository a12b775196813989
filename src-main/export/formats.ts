import type { SourceFile } from '../files/source-file.ts';
import type { EarlierRun } from '../records/run.ts';

/** The formats in which a run leaves Swapfit, each with the ending of its file. */
export const RUN_FORMATS = {
  xlsx: 'xlsx',
  html: 'html',
  json: 'json',
  csv: 'csv',
  fac: 'fac',
  ore: 'txt',
  run: 'swapfit',
} as const;
export type RunFormat = keyof typeof RUN_FORMATS;

export interface ExportChoice {
  readonly format: RunFormat;
  readonly decimalComma?: boolean;
  /** Filled in place of any format. */
  readonly template?: SourceFile;
  /** A report shows the change from it. */
  readonly earlier?: EarlierRun;
}

export function endingOf({ format, template }: ExportChoice): string {
  return template ? (/\.(\w{1,10})$/.exec(template.name)?.[1] ?? 'txt') : RUN_FORMATS[format];
}

export function formatOfPath(path: string): RunFormat | undefined {
  return (Object.keys(RUN_FORMATS) as RunFormat[]).find((format) =>
    path.toLowerCase().endsWith(`.${RUN_FORMATS[format]}`),
  );
}

/** A name that every file system takes, and that no shell or header reads as anything else. */
export function safeFileName(name: string): string {
  const plain = name.replace(/[^\p{L}\p{N} _.,()+-]+/gu, '_').replace(/^[ .+_-]+/, '');
  const short = [...plain]
    .slice(0, 60)
    .join('')
    .replace(/[ .]+$/, '');
  return /^(con|prn|aux|nul|com\d|lpt\d)?(\.|$)/i.test(short) ? `swapfit ${short}`.trim() : short;
}
