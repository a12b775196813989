// Which of a file's steps are whole years from its start.
import { InputError } from '../../../src-engine/input-error.ts';
import type { ScenarioChoices, StepLength } from '../../records/scenario-source.ts';
import { textCell } from '../cells/text-cell.ts';
import { datesInCell, yearsBetween } from '../labels/dates.ts';
import { counted, words } from '../labels/words.ts';
import type { Findings } from '../tables/findings.ts';

const IN_A_YEAR: Readonly<Record<StepLength, number>> = { year: 1, 'half-year': 2, quarter: 4, month: 12, week: 52 };
/** Of a whole year: a date may roll over a weekend, and a time may be in days over 365. */
const LEEWAY = 0.012;
const MOST_YEARS = 200;
const MONTH = /^((?:19|2[0-2])\d\d)[-/_m]?(0[1-9]|1[0-2])(?:[.,]0+)?$/i;
const COUNT = /^(?:(t|time|timestep|step|y|year|m|month)[ _=]?)?(\d+(?:[.,]\d*)?(?:e[-+]?\d+)?) ?(y|m)?$/i;

export const isTime = (label: string): boolean => MONTH.test(label) || COUNT.test(label) || datesOf(label).length > 0;

/** Two where day and month could change places. */
function datesOf(label: string): string[] {
  return /^\d*[.,]\d*$/.test(label) || label === '' ? [] : datesInCell(textCell(label));
}

/** The first trial's steps. */
export interface Steps {
  readonly labels: readonly string[];
  /** Of the column, where there is one. */
  readonly heading: string;
  /** Swapfit's own files have yearly steps. */
  readonly own: boolean;
  /** The logarithm of the cash account, and the continuous yield of the shortest bond. */
  readonly logCash: readonly number[];
  readonly shortYield: readonly number[];
  place(step: number): string;
}

interface Clock {
  /** In years from the first step. */
  readonly times: readonly number[];
  readonly meaning: string;
  /** yyyy-mm */
  readonly start?: string;
  readonly choices?: ScenarioChoices;
}

function calendarClock({ labels, place }: Steps): Clock | undefined {
  const refuse = (step: number, what: string): never => {
    throw new InputError(`${place(step)}: "${labels[step]}" is not ${what}, as the first step is. Correct it.`);
  };
  if (MONTH.test(labels[0])) {
    const months = labels.map((label, step) => MONTH.exec(label) ?? refuse(step, 'a year and month'));
    const counts = months.map(([, year, month]) => 12 * Number(year) + Number(month));
    const times = counts.map((count) => (count - counts[0]) / 12);
    return { times, meaning: 'years and months', start: `${months[0][1]}-${months[0][2]}` };
  }
  if (datesOf(labels[0]).length === 0) return undefined;
  const readings = labels.map((label, step) => (datesOf(label).length > 0 ? datesOf(label) : refuse(step, 'a date')));
  const clocks = [0, -1].map((order) => {
    const dates = readings.map((both) => both.at(order) ?? '');
    return { times: dates.map((date) => yearsBetween(dates[0], date)), meaning: 'dates', start: dates[0].slice(0, 7) };
  });
  // Day first or month first gives the same anniversaries, but only one need give steps that are never mere days apart.
  const even = clocks.find(({ times }) => times.every((time, step) => step === 0 || time - times[step - 1] > LEEWAY));
  const clock = even ?? clocks[0];
  return clocks[0].start === clocks[1].start ? clock : { ...clock, start: undefined };
}

function countingClock(counts: readonly number[], choices: ScenarioChoices): Clock {
  const { timeStep = 'year', monthlySteps } = choices;
  if (monthlySteps === undefined)
    return {
      times: counts.map((count) => count / IN_A_YEAR[timeStep]),
      meaning: `${timeStep}s`,
      choices: { timeStep },
    };
  return {
    times: counts.map((count) => Math.min(count, monthlySteps) / 12 + Math.max(count - monthlySteps, 0)),
    meaning: `${monthlySteps} months and then years`,
    choices: { monthlySteps },
  };
}

/** Cash earns about the shortest yield, so its growth in a step shows how long the step is. The market has no say. */
function likeliestClock(counts: readonly number[], { logCash, shortYield }: Steps): Clock | undefined {
  const scored = (choices: ScenarioChoices): { clock: Clock; miss: number } => {
    const clock = countingClock(counts, choices);
    const { times } = clock;
    let miss = Number(times.at(-1)) > MOST_YEARS ? Infinity : 0;
    for (let step = 1; step < times.length; step++) {
      const earned = ((shortYield[step] + shortYield[step - 1]) / 2) * (times[step] - times[step - 1]);
      miss += (logCash[step] - logCash[step - 1] - earned) ** 2;
    }
    return { clock, miss };
  };
  const ranked = (all: ScenarioChoices[]): ReturnType<typeof scored>[] =>
    all.map(scored).sort((one, other) => one.miss - other.miss);
  const [usual, next] = ranked([{ timeStep: 'year' }, { timeStep: 'month' }]);
  const switches = counts.filter((count, step) => count === step && count % 12 === 0 && count > 0 && count <= 2400);
  const [rare] = ranked([
    ...(['half-year', 'quarter', 'week'] as const).map((timeStep) => ({ timeStep })),
    ...switches.filter((count) => count < counts.length - 1).map((monthlySteps) => ({ monthlySteps })),
  ]);
  if (rare.miss < usual.miss / 4) return rare.clock;
  if (usual.miss < next.miss / 2) return usual.clock;
  // Rates near zero show nothing, but months would end on a whole year.
  return Number(counts.at(-1)) % 12 === 0 ? undefined : countingClock(counts, { timeStep: 'year' });
}

function numberedClock(file: string, steps: Steps, choices: ScenarioChoices, findings: Findings): Clock {
  const { labels, heading, place } = steps;
  const parsed = labels.map((label, step) => {
    const match = COUNT.exec(textCell(label)?.text ?? '');
    if (match) return match;
    throw new InputError(`${place(step)}: "${label}" is not a step, a time or a date. Correct it.`);
  });
  const numbers = parsed.map((match) => Number(match[2].replace(',', '.')));
  const counts = numbers.map((number) => number - numbers[0]);
  const marks = parsed.map(([, before, , after]) => (/^[ym]/i.exec(after ?? before ?? '')?.[0] ?? '').toLowerCase());
  if (numbers[0] >= 1950 && numbers[0] < 2200) return { times: counts, meaning: 'calendar years' };
  const digits = steps.logCash[0] / Math.LN10;
  if (numbers[0] === 1 && Math.abs(digits - Math.round(digits)) < 1e-9)
    findings.guess('date', 'step 1 was taken as time 0, as there is no step 0 and nothing is yet discounted in it.');
  else if (numbers[0] !== 0)
    throw new InputError(
      `${place(0)}: the first step is ${labels[0]}, and the tests need time 0. Write the file with step 0, in rising order.`,
    );
  if (choices.timeStep || choices.monthlySteps) return countingClock(counts, choices);
  if (marks.slice(1).every(Boolean))
    return { times: counts.map((count, step) => count / (marks[step] === 'm' ? 12 : 1)), meaning: 'their labels say' };
  if (/\b(months?|mois|monat)\b/.test(words(heading))) return countingClock(counts, { timeStep: 'month' });
  if (/\b(years?|annee|jahr)\b/.test(words(heading)) || !counts.every(Number.isInteger))
    return countingClock(counts, { timeStep: 'year' });
  const clock = likeliestClock(counts, steps);
  if (steps.own && clock?.choices?.timeStep !== 'month') return countingClock(counts, { timeStep: 'year' });
  if (!clock)
    throw new InputError(
      `${file}: the file does not say how long a step is, and its numbers do not show it. Add one of:\n  --time-step year\n  --time-step month`,
    );
  findings.guess(
    'terms',
    `the steps ${labels[0]} to ${labels.at(-1)} were taken as ${clock.meaning}, from the interest that cash earns in them. --time-step or --monthly-steps changes that.`,
  );
  return clock;
}

export interface Timeline {
  /** The step of each whole year from 0. */
  readonly steps: readonly number[];
  readonly understood: string;
  readonly choices?: ScenarioChoices;
}

export function timelineOf(
  file: string,
  steps: Steps,
  choices: ScenarioChoices,
  valuationDate: string | undefined,
  findings: Findings,
): Timeline {
  const { labels, place } = steps;
  const clock = calendarClock(steps) ?? numberedClock(file, steps, choices, findings);
  const { times, start, meaning } = clock;
  const fall = times.findIndex((time, step) => step > 0 && time <= times[step - 1]);
  if (fall > 0)
    throw new InputError(
      `${place(fall)}: step ${labels[fall]} follows ${labels[fall - 1]}. Steps must rise, and each be there once.`,
    );
  if (!clock.choices && (choices.timeStep || choices.monthlySteps))
    findings.warn(`the length of a step that you gave had no effect, as the steps are ${meaning}.`);
  const yearly: number[] = [];
  for (let year = 0; year <= MOST_YEARS; year++) {
    const gap = (step: number): number => Math.abs(times[step] - year);
    const step = times.findIndex((_, at) => gap(at) < LEEWAY && !(gap(at + 1) < gap(at)));
    if (step < 0) break;
    yearly.push(step);
  }
  const [years, last] = [yearly.length - 1, yearly[yearly.length - 1]];
  if (years < 1)
    throw new InputError(
      `${file}: no step is one year after the first, ${labels[0]}, where the steps are read as ${meaning}. The tests need whole years.`,
    );
  if (Number(times.at(-1)) > years + 1 - LEEWAY)
    findings.warn(
      `the tests end at year ${years}, as ${years === MOST_YEARS ? 'that is the limit' : `no step falls on year ${years + 1}`}. The steps from ${labels[last + 1]} to ${labels.at(-1)} were passed over.`,
    );
  if (start && valuationDate && Math.abs(Date.parse(`${start}-16`) - Date.parse(valuationDate)) > 20 * 86_400_000)
    findings.warn(`the scenarios start in ${start}, but the market is of ${valuationDate}.`);
  const unused = labels.length - yearly.length;
  return {
    steps: yearly,
    understood: `Steps ${labels[0]} to ${labels[last]}, read as ${meaning}, give years 0 to ${years}.${unused > 0 ? ` Passed over: ${counted(unused, 'other step')}.` : ''}`,
    choices: clock.choices,
  };
}
