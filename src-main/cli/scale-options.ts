// The options that choose a calibration's scale factors.
import { Option } from 'commander';
import { DEFAULT_SCALE_SMOOTHNESS, type Settings } from '../../src-engine/calibration/problem/settings.ts';
import { InputError } from '../../src-engine/input-error.ts';
import type { Parameters } from '../../src-engine/model/parameters.ts';
import { readScales } from '../api/market.ts';
import { decimal, readSource } from './arguments.ts';

export interface ScaleOptions {
  readonly scales?: string;
  readonly scaleSmoothness?: number;
  readonly scaleGain?: boolean;
}

export const scaleOptions = (): Option[] => [
  new Option(
    '--scales <fit|none|file>',
    'scale factors by year and by forward: fit them, or hold those of a file (default: none, or fit where --start or --near has some)',
  ),
  new Option(
    '--scale-smoothness <x>',
    `how firmly fitted scales are kept smooth and near 1 (default: ${DEFAULT_SCALE_SMOOTHNESS})`,
  ).argParser(decimal),
];

/** The parameters that a command read, by the option that named their file. */
type Read = Readonly<Record<'params' | 'start' | 'near', Parameters | undefined>>;

export function scalesOf(
  { scales: asked, scaleSmoothness, scaleGain }: ScaleOptions,
  read: Read,
): Pick<Settings, 'scales' | 'scaleSmoothness'> & { warnings: string[] } {
  if (asked?.trim() === '') throw new InputError('--scales needs fit, none or the name of a file.');
  if (read.params && (asked === 'fit' || (asked && read.params.scales)))
    throw new InputError(
      `--params ${asked === 'fit' ? 'leaves nothing to fit' : 'brings its own scales'}. Leave out --scales.`,
    );
  const scaled = asked || read.params ? undefined : (['start', 'near'] as const).find((name) => read[name]?.scales);
  const choice = scaled ? 'fit' : (asked ?? 'none');
  if (scaleSmoothness !== undefined && choice !== 'fit' && !scaleGain)
    throw new InputError('--scale-smoothness needs --scales fit.');
  return {
    scales: choice === 'fit' ? choice : choice === 'none' ? read.params?.scales : readScales(readSource(choice)),
    scaleSmoothness,
    warnings: scaled
      ? [
          `The parameters of --${scaled} have scales, so this run fits scales too. For ten parameters alone, give --scales none.`,
        ]
      : [],
  };
}
