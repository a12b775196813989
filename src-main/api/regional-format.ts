// How this user's Excel spells numbers. That follows the system's regional format, and not the display language.
import { execFile } from 'node:child_process';
import { join } from 'node:path';

export interface RegionalFormat {
  readonly decimalMark: '.' | ',';
  /** Where Windows tells it. */
  readonly listSeparator?: string;
}

const REGISTRY_PATIENCE_MS = 3000;

/** Empty where policy blocks reg.exe, which may also throw at once, or never end. */
function windowsSettings(): Promise<string> {
  const program = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'reg.exe');
  const options = { timeout: REGISTRY_PATIENCE_MS, windowsHide: true };
  return new Promise<string>((resolve) => {
    setTimeout(resolve, REGISTRY_PATIENCE_MS, '').unref();
    execFile(program, ['query', 'HKCU\\Control Panel\\International'], options, (_, text) => resolve(text));
  }).catch(() => '');
}

/** Node's own locale is the regional format on Windows, but the language of messages elsewhere. */
function numericLocale(): string | undefined {
  const { LC_ALL, LC_NUMERIC, LANG } = process.env;
  return process.platform === 'win32' ? undefined : (LC_ALL || LC_NUMERIC || LANG)?.split(/[.@]/)[0].replace('_', '-');
}

function markOf(locale: string | undefined): RegionalFormat['decimalMark'] {
  try {
    return (0.5).toLocaleString(locale).includes(',') ? ',' : '.';
  } catch {
    // "C" is no language.
    return '.';
  }
}

export async function regionalFormat(locale: string | undefined = numericLocale()): Promise<RegionalFormat> {
  const settings = process.platform === 'win32' ? await windowsSettings() : '';
  const setting = (name: string): string | undefined =>
    new RegExp(String.raw`^\s*${name}\s+REG_SZ +(\S+)`, 'm').exec(settings)?.[1];
  const own = setting('sDecimal');
  return { decimalMark: own === ',' || own === '.' ? own : markOf(locale), listSeparator: setting('sList') };
}
