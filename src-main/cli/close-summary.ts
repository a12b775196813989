// A close as a terminal and a script see it.
import { inCloseWords } from '../../src-engine/calibration/result/diagnostics.ts';
import { basisOf, labelOf, marketWarnings, withText } from '../../src-engine/exhibits/basis.ts';
import { MODEL_PARAMETERS, type Parameters } from '../../src-engine/model/parameters.ts';
import type { Outcome } from '../../src-engine/simulation/validation.ts';
import type { Close, ClosedEconomy } from '../records/close.ts';
import { joinRemarks, type Remarks } from '../records/market.ts';
import { textTable } from './output.ts';

export function closeJson({ recipe, previous, verdict, economies, elapsedMs }: Close): object {
  return {
    ...{ name: recipe.name, date: recipe.date, previous, verdict, elapsedMs },
    economies: economies.map(({ currency, verdict, error, run, runs, dataWarnings, change }) => ({
      ...{ currency, verdict, error, dataWarnings },
      basis: run && withText(basisOf(run.market)),
      runs: runs.map(({ name, parameters, rmseBp, verdict, checks }) => ({
        name,
        parameters,
        rmseBp,
        verdict,
        checks,
      })),
      change: change?.steps.map(({ step, parameters, rmseBp, note }) => ({ step, parameters, rmseBp, note })) ?? [],
    })),
  };
}

function economyRemarks({ currency, error, run, dataWarnings, change }: ClosedEconomy): Remarks {
  const { guesses, warnings } = joinRemarks(
    { warnings: [...(error === undefined ? [] : [`It could not run. ${error}`]), ...dataWarnings] },
    run && { guesses: run.market.guesses, warnings: marketWarnings(run.market) },
    run?.result,
    run?.stresses,
    change,
  );
  return {
    guesses: guesses.map((guess) => ({ ...guess, place: `${currency}, ${guess.place}` })),
    warnings: warnings.map((warning) => `${currency}: ${inCloseWords(warning, run?.stresses?.nearBase)}`),
  };
}

export function closeRemarks({ dataWarnings, economies }: Close): Remarks {
  return joinRemarks({ warnings: dataWarnings }, ...economies.map(economyRemarks));
}

const wordOf = (verdict: Outcome): string => (verdict === 'failed' ? 'FAILED' : verdict);
const figuresOf = ({ rmseBp, parameters }: { rmseBp: number; parameters: Parameters }): string[] => [
  rmseBp.toFixed(2),
  ...MODEL_PARAMETERS.map((name) => parameters[name].toFixed(4)),
];
const FIGURES = ['RMSE (bp)', ...MODEL_PARAMETERS];

function economyText({ currency, verdict, error, run, runs, change }: ClosedEconomy): string {
  if (!run) return `${currency}: ${wordOf(verdict)}\n  It could not run. ${error?.replaceAll('\n', '\n  ')}`;
  const faults = runs.flatMap(({ name, checks }) =>
    checks.flatMap((check) => (check.verdict === 'passed' ? [] : [`  ${name}, ${check.name}: ${check.text}`])),
  );
  const rows = runs.map((judged) => [judged.name, wordOf(judged.verdict), ...figuresOf(judged)]);
  const steps = change?.steps.map((step) => [step.step, ...figuresOf(step)]);
  return [
    `${currency} (${labelOf(run.market)}): ${wordOf(verdict)}`,
    textTable([['Run', 'Verdict', ...FIGURES], ...rows], 2),
    ...(run.result.parameters.scales ? ['  These parameters go with scale factors, which the pack holds.'] : []),
    ...faults,
    ...(steps ? ['', textTable([['Change since last quarter', ...FIGURES], ...steps])] : []),
  ].join('\n');
}

export function closeText({ recipe, previous, verdict, economies }: Close): string {
  const title = `${recipe.name}, at ${recipe.date}${previous ? `, after ${previous.name}` : ''}: ${wordOf(verdict)}`;
  return [title, ...economies.map(economyText)].join('\n\n');
}
