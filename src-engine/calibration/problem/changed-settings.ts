// How two sets of settings differ in what they ask a fit to be. The seed, the start and the method only find it.
import { compareSwaptions, swaptionKey } from '../../market/swaption.ts';
import { ALL_PARAMETERS, GRADIENT_PARAMETERS, type Parameters } from '../../model/parameters.ts';
import type { Scales } from '../../model/scales.ts';
import { pullsOf } from './penalties.ts';
import { DEFAULT_SCALE_SMOOTHNESS, type Settings } from './settings.ts';
import { ERROR_MEASURE_NAMES } from './wording.ts';

interface Aspect {
  readonly name: string;
  words(settings: Settings): string | number;
  /** What may differ where the words do not. */
  detail?(settings: Settings): unknown;
}

const scaleLists = (scales: Scales | undefined): unknown => scales && [scales.byYear, scales.byForward];
const valuesOf = (parameters: Parameters): unknown => [
  ALL_PARAMETERS.map((name) => parameters[name]),
  scaleLists(parameters.scales),
];
const isSame = (left: unknown, right: unknown): boolean => JSON.stringify(left) === JSON.stringify(right);

export const isSameParameters = (left: Parameters, right: Parameters): boolean =>
  isSame(valuesOf(left), valuesOf(right));

const unequal = ({ weights }: Settings): Settings['weights'] =>
  weights.filter(({ weight }) => weight !== 1).sort(compareSwaptions);

const ASPECTS: readonly Aspect[] = [
  { name: 'quote set', words: ({ quotes }) => quotes },
  {
    name: 'weights',
    words(settings) {
      const all = unequal(settings).length;
      const out = settings.weights.filter(({ weight }) => weight === 0).length;
      return all === 0 ? 'equal' : `${all - out} weighted and ${out} left out`;
    },
    detail: (settings) => unequal(settings).map((entry) => [swaptionKey(entry), entry.weight]),
  },
  { name: 'error measure', words: ({ errorMeasure }) => ERROR_MEASURE_NAMES[errorMeasure] },
  { name: 'robust errors', words: ({ robustBp }) => (robustBp ? `${robustBp} bp` : 'none') },
  { name: 'shift', words: ({ shift }) => shift },
  { name: 'initial variance', words: ({ v0 }) => v0 },
  { name: 'Feller condition', words: ({ feller }) => (feller ? 'imposed' : 'not imposed') },
  ...GRADIENT_PARAMETERS.map((name): Aspect => ({
    name: `bounds of ${name}`,
    words({ ranges: { [name]: range }, shift }) {
      if (!range || (name === 'shift' && shift !== 'free')) return 'the default';
      return range[0] === range[1] ? `fixed at ${range[0]}` : `[${range.join(', ')}]`;
    },
  })),
  { name: 'Tikhonov term', words: ({ tikhonov }) => tikhonov },
  {
    name: 'pull',
    words: ({ anchor }) =>
      anchor ? `strength ${anchor.strength} towards ${anchor.source ?? 'given parameters'}` : 'none',
    detail: (settings) => pullsOf(settings).map((pull) => [valuesOf(pull.parameters), pull.strength, pull.rhoStrength]),
  },
  { name: 'loadings', words: ({ loadingsSource }) => loadingsSource, detail: ({ loadings }) => loadings },
  {
    name: 'scales',
    words: ({ scales, scaleSmoothness = DEFAULT_SCALE_SMOOTHNESS }) =>
      scales === 'fit' ? `fitted with smoothness ${scaleSmoothness}` : scales ? 'given' : 'none',
    detail: ({ scales, scaleSmoothness = DEFAULT_SCALE_SMOOTHNESS }) =>
      scales === 'fit' ? scaleSmoothness : scaleLists(scales),
  },
];

/** One phrase for each, as "shift from 0.1 to 0.05". */
export function changedSettings(from: Settings, to: Settings): string[] {
  return ASPECTS.flatMap(({ name, words, detail = words }) => {
    if (isSame(detail(from), detail(to))) return [];
    return words(from) === words(to) ? `other ${name}` : `${name} from ${words(from)} to ${words(to)}`;
  });
}
