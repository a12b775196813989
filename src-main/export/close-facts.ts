// What the report and the workbook both say of a close.
import { inCloseWords } from '../../src-engine/calibration/result/diagnostics.ts';
import { labelOf } from '../../src-engine/exhibits/basis.ts';
import { guessText } from '../../src-engine/exhibits/dossier.ts';
import { columnsOf, factTable, toneOfWord, VERDICT_COLUMN, type Table } from '../../src-engine/exhibits/exhibit.ts';
import type { Close, ClosedEconomy, JudgedRun } from '../records/close.ts';
import { tolerancesOf } from '../records/house-rules.ts';
import { warningsOf } from './run-facts.ts';
import type { SheetOfTables } from './workbook.ts';

type Verdict = Close['verdict'];

/** A folder of ESG files, or a scenario set. */
export interface Deliverable {
  readonly currency: string;
  readonly path: string;
  readonly text: string;
  /** Of a set's tests. What could not be written has failed. */
  readonly verdict?: Verdict;
}

const word = (verdict: Verdict): string => (verdict === 'failed' ? 'FAILED' : verdict);

export const closeTitle = ({ recipe }: Close): string => `${recipe.name}, valued at ${recipe.date}`;

const reasonsOf = ({ checks }: JudgedRun, verdicts: readonly Verdict[]): string =>
  checks
    .filter(({ verdict }) => verdicts.includes(verdict))
    .map(({ name, text }) => `${name}: ${text}`)
    .join(' ');

function findings({ economies }: Close, delivered: readonly Deliverable[], verdict: Verdict): string[] {
  const ofRuns = economies.flatMap(({ currency, error, runs }) => {
    if (error !== undefined)
      return verdict === 'failed' ? [`${currency} could not run, and has no ESG files. ${error}`] : [];
    const found = runs.filter((run) => run.verdict === verdict);
    if (found.length === 0) return [];
    const example = found.length > 1 ? `In ${found[0].name}: ` : '';
    const names = found.map(({ name }) => name).join(', ');
    return [`${currency} ${word(verdict)}: ${names}. ${example}${reasonsOf(found[0], [verdict])}`];
  });
  return [
    ...ofRuns,
    ...delivered.filter((file) => file.verdict === verdict).map((file) => `${file.path}: ${file.text}`),
  ];
}

export const failuresOf = (close: Close, delivered: readonly Deliverable[]): string[] =>
  findings(close, delivered, 'failed');

function dataWarningsOf({ economies, dataWarnings = [] }: Close): [string, string][] {
  return [{ currency: 'All', dataWarnings }, ...economies].flatMap((of) =>
    of.dataWarnings.map((warning): [string, string] => [of.currency, warning]),
  );
}

export function closeAttention(close: Close, delivered: readonly Deliverable[]): string[] {
  const ofRuns = close.economies.flatMap(({ currency, run }) =>
    (run
      ? [
          ...warningsOf(run),
          ...(run.stresses?.warnings ?? []),
          ...(run.market.guesses ?? []).map((guess) => `Guess: ${guessText(guess)}`),
        ]
      : []
    ).map((text) => [currency, inCloseWords(text, run?.stresses?.nearBase)]),
  );
  const warnings = [...dataWarningsOf(close), ...ofRuns].map(([currency, text]) => `${currency}: ${text}`);
  return [...new Set([...failuresOf(close, delivered), ...findings(close, delivered, 'inconclusive'), ...warnings])];
}

export function closeVerdict(
  { verdict, economies }: Close,
  delivered: readonly Deliverable[] = [],
): NonNullable<SheetOfTables['verdict']> {
  const runs = economies.flatMap((economy) => economy.runs);
  const stopped = economies.filter(({ error }) => error !== undefined).map(({ currency }) => currency);
  const count = (which: Verdict): number => runs.filter((run) => run.verdict === which).length;
  const others = (['failed', 'inconclusive'] as const).filter(count).map((which) => `, ${count(which)} ${which}`);
  const doubtful = delivered.filter((file) => file.verdict && file.verdict !== 'passed').length;
  const text = [
    { passed: 'Passed.', inconclusive: 'Inconclusive.', failed: 'FAILED.' }[verdict],
    stopped.length > 0 && `${stopped.join(', ')} could not run.`,
    runs.length > 0 &&
      `Runs against the house tolerances: ${count('passed')} of ${runs.length} passed${others.join('')}.`,
    doubtful > 0 && `Scenario sets or ESG files that are missing or did not pass their own tests: ${doubtful}.`,
  ];
  const tone = verdict === 'passed' && doubtful > 0 ? undefined : toneOfWord(word(verdict));
  return { text: text.filter(Boolean).join(' '), tone: tone ?? 'doubtful' };
}

export function keyFigures({ economies }: Close): Table {
  return {
    title: 'Key figures of the base runs',
    columns: [
      ...columnsOf(
        'Currency',
        'Curve basis',
        ['Quotes', 'whole'],
        ['RMSE (bp)', 'two'],
        ['Worst error (bp)', 'signedTwo'],
        'Runs passed',
      ),
      VERDICT_COLUMN,
    ],
    rows: economies.map(({ currency, run, runs, verdict }) => [
      currency,
      run && labelOf(run.market),
      run?.result.quotes.length,
      run?.result.rmseBp,
      run?.result.worstErrorBp,
      run ? `${runs.filter((judged) => judged.verdict === 'passed').length} of ${runs.length}` : 'could not run',
      word(verdict),
    ]),
  };
}

/** Currencies with the same limits share a row. */
export function toleranceTable({ recipe }: Close): Table {
  const currencies = new Map<string, string[]>();
  for (const economy of recipe.economies) {
    const { rmseBp, worstErrorBp, martingaleBp, parameterMoves } = tolerancesOf(recipe, economy);
    const moves = Object.entries(parameterMoves).map(([name, limit]) => `${name} ${limit}`);
    const text =
      `RMSE ${rmseBp} bp; worst quote ${worstErrorBp} bp; martingale ${martingaleBp} bp of yield; ` +
      `moves of parameters: ${moves.join(', ') || 'no limit'}`;
    currencies.set(text, [...(currencies.get(text) ?? []), economy.currency]);
  }
  return factTable(
    'House tolerances',
    [...currencies].map(([text, names]) => [names.join(', '), text]),
  );
}

export function closeFacts({ recipe, previous, createdAt, version }: Close): Table {
  return factTable('Close', [
    ['Name', recipe.name],
    ['Valuation date', recipe.date],
    ['Compared with', previous ? `${previous.name}, valued at ${previous.date}` : 'no earlier close'],
    ['Made', `${createdAt.slice(0, 19).replace('T', ' ')} UTC, by Swapfit ${version}`],
  ]);
}

export function overviewTable({ economies }: Close): Table {
  return {
    title: 'Currencies by stresses',
    columns: [...columnsOf('Currency', 'Run', ['RMSE (bp)', 'two']), VERDICT_COLUMN, { label: 'Reasons' }],
    rows: economies.flatMap(({ currency, error, runs, verdict }): Table['rows'] =>
      error === undefined
        ? runs.map((run) => [
            currency,
            run.name,
            run.rmseBp,
            word(run.verdict),
            reasonsOf(run, ['failed', 'inconclusive']) || 'Within every tolerance.',
          ])
        : [[currency, 'none', undefined, word(verdict), `It could not run. ${error}`]],
    ),
  };
}

export function checkTable({ runs }: ClosedEconomy): Table {
  return {
    title: 'Every check of every run',
    columns: [...columnsOf('Run', 'Check'), VERDICT_COLUMN, { label: 'Finding' }],
    rows: runs.flatMap((run) => run.checks.map(({ name, verdict, text }) => [run.name, name, word(verdict), text])),
  };
}

export function dataWarningTable(close: Close): Table {
  const rows = dataWarningsOf(close);
  const none = close.previous ? 'None.' : 'None. There was no earlier close to compare the data with.';
  return {
    title: 'Data warnings',
    columns: columnsOf('Currency', 'Warning'),
    rows: rows.length > 0 ? rows : [['All', none]],
  };
}

/** None where nothing was delivered. */
export function deliverableTables(delivered: readonly Deliverable[]): Table[] {
  const rows = delivered.map(({ path, text, verdict }) => [path, verdict && word(verdict), text]);
  const columns = [{ label: 'In the pack' }, VERDICT_COLUMN, { label: 'Content' }];
  return rows.length > 0 ? [{ title: 'ESG files and scenario sets', columns, rows }] : [];
}
