import { checksOf, type SearchChecks } from '../calibration/batches/spread.ts';
import type { StressBatch, StressRun } from '../calibration/batches/stress-batch.ts';
import { stressMoves } from '../calibration/batches/stress-jumps.ts';
import { signed } from '../calibration/problem/wording.ts';
import { DIRECTIONS, type CurveBasis } from '../market/basis.ts';
import { describeStress, STANDARD_SOURCE, VOLS_HELD_FIXED, type Stress } from '../market/stress.ts';
import { GRADIENT_PARAMETERS } from '../model/parameters.ts';
import { basisOf } from './basis.ts';
import type { SourcedMarket } from './dossier.ts';
import { columnsOf, type Format, type Table } from './exhibit.ts';
import { moveTable } from './moves.ts';

export function batchSummary({ runs, failed, regime, nearBase, search }: StressBatch): string {
  const count = runs.length - 1 + failed.length;
  const what =
    regime === 'both'
      ? '2016 and 2027 side by side, 6 curves'
      : `${count} ${count === 1 ? 'stress' : 'stresses'}${regime ? ` under the rules of ${regime}` : ''}`;
  return `${what}${search === 'local' ? ', by local search' : ''}${nearBase ? ', kept near the base' : ''}${failed.length > 0 ? `, of which ${failed.length} could not run` : ''}`;
}

/** In a list of batches, where two tables of as many stresses must differ. */
export function batchLabel(batch: StressBatch & { readonly source: string }): string {
  return batch.regime
    ? batchSummary(batch)
    : `${batchSummary(batch)}, from ${batch.source.replace(/ \(SHA-256 .*\)$/, '')}`;
}

interface Sourced {
  readonly source: string;
}

export const isStandardBatch = ({ source }: Sourced): boolean => source.startsWith(STANDARD_SOURCE);
export const batchKind = (batch: Sourced): string => (isStandardBatch(batch) ? 'Standard stresses' : 'Own stresses');

/** Of batches, oldest first: the newest that is standard where the last is the user's own, or the reverse. */
export function newestOfOtherKind<Batch extends Sourced>(batches: readonly (Batch | undefined)[]): Batch | undefined {
  const last = batches.at(-1);
  return last && batches.findLast((batch) => batch && isStandardBatch(batch) !== isStandardBatch(last));
}

/** `source` is the batch's. Release 0.1.0 stored no basis, and its standard stresses say theirs in their names. */
export function basisOfStress(market: SourcedMarket, source: string, stress: Stress): CurveBasis {
  if (stress.basis) return stress.basis;
  const [origin, { name }, change] = [basisOf(market), stress, describeStress(stress)];
  if (change === 'none') return origin;
  if (source === STANDARD_SOURCE) {
    const shock = DIRECTIONS.find((direction) => name.startsWith(direction));
    return { ...origin, shock, va: name.endsWith(' VA') ? name.endsWith(' with VA') : origin.va };
  }
  const words = `"${name}" (${change})`;
  if (!stress.curve) return { ...origin, stress: words };
  const { date, currency } = origin;
  const unknown = { va: false, vaUnknown: true, extrapolation: { method: 'none' } } as const;
  return { source: `a whole curve in ${source}`, date, currency, ...unknown, stress: words };
}

/** Each once, however many curves it bears on. */
export function approximationsOf({ runs }: StressBatch): string[] {
  return [...new Set(runs.flatMap(({ stress }) => stress.basis?.approximation ?? []))];
}

export const NEAR_BASE_COST = 'Cost of staying near (bp)';

export function searchSentence({ all: { count, won } }: SearchChecks): string {
  const checked =
    count === 0
      ? 'The whole search checked none of them.'
      : `The whole search checked ${count} of them, and found a better fit for ${won || 'none'}.`;
  return `Each stress was fitted by a local search from the base. ${checked}`;
}

/** How one stress of a local batch was fitted. */
function localSearchWords({ check }: Pick<StressRun, 'check'>): string {
  if (!check) return 'local';
  return check.won ? 'whole, as it beat the local' : 'local, confirmed by the whole';
}

export function localSearchSentence({ check }: Pick<StressRun, 'check'>): string {
  if (check?.won) return 'Fitted by the whole search, which beat a local search from the base.';
  return `Fitted by a local search from the base, and ${check ? 'confirmed' : 'not checked'} by the whole search.`;
}

/** What is held fixed, how the fits were found, and what keeping near the base cost. */
export function stressFitNote({ runs, nearBase, search }: StressBatch): string {
  const costs = runs.flatMap(({ stability }) => stability?.costBp ?? []);
  const opening = search === 'local' ? `${VOLS_HELD_FIXED} ${searchSentence(checksOf({ runs }))}` : VOLS_HELD_FIXED;
  if (!nearBase || costs.length === 0) return opening;
  return (
    `${opening} Each stress is kept near the base, at a cost of at most ${signed(Math.max(...costs), 3)} bp: ` +
    'its RMSE less that of a free fit. A cost can be negative, as the fit minimises the objective and not the RMSE.'
  );
}

/** None where no stress ran. */
export function stressMoveTables(batch: StressBatch): Table[] {
  const table = moveTable('What moved from the base', 'Stress', stressMoves(batch));
  const origins =
    batch.regime === 'both'
      ? "Each shock is measured from its own regime's base, and the 2027 base from the 2016 base. "
      : '';
  return table.rows.length > 0 ? [{ ...table, note: `${origins}${table.note}` }] : [];
}

export function stressFitTable(batch: StressBatch): Table {
  const { runs, nearBase, search } = batch;
  return {
    title: 'Fit under each stress',
    note: stressFitNote(batch),
    columns: columnsOf(
      'Stress',
      'Change',
      ['RMSE (bp)', 'two'],
      ...(nearBase ? [[NEAR_BASE_COST, 'signedThree'] as const] : []),
      ['Worst error (bp)', 'signedTwo'],
      ['Objective', 'scientific'],
      'Feller',
      search === 'local' ? 'Search' : 'Starts that agree',
    ),
    rows: runs.map((run, index) => [
      run.name,
      describeStress(run.stress),
      run.rmseBp,
      ...(nearBase ? [run.stability?.costBp] : []),
      run.worstErrorBp,
      run.objective,
      run.fellerHolds ? 'holds' : 'violated',
      search !== 'local'
        ? `${run.startsAgreed} of ${run.starts}`
        : index === 0
          ? "the base's own"
          : localSearchWords(run),
    ]),
  };
}

export function stressParameterTable({ runs }: StressBatch, format: Format = 'six'): Table {
  return {
    title: 'Parameters under each stress',
    columns: columnsOf('Stress', ...GRADIENT_PARAMETERS.map((name) => [name, format] as const)),
    rows: runs.map(({ name, parameters }) => [name, ...GRADIENT_PARAMETERS.map((parameter) => parameters[parameter])]),
  };
}

/** None where every stress ran. */
export function failureTables({ failed }: StressBatch): Table[] {
  return failed.length === 0
    ? []
    : [
        {
          title: 'Stresses that could not run',
          columns: columnsOf('Stress', 'Why'),
          rows: failed.map(({ name, error }) => [name, error]),
        },
      ];
}
