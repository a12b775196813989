// Streams a file of scenarios as trials of yearly deflators and bond prices.
import type { Curve } from '../../../src-engine/market/curve.ts';
import type { Execution } from '../../../src-engine/workers.ts';
import { baseName } from '../../files/source-file.ts';
import type { ScenarioChoices, ScenarioSource } from '../../records/scenario-source.ts';
import { counted, some } from '../labels/words.ts';
import { Findings } from '../tables/findings.ts';
import { eachLine, type TextFile } from './lines.ts';
import { bondConversion, deflatorConversion, type Conversion } from './prices.ts';
import { survey } from './survey.ts';
import { timelineOf, type Timeline } from './times.ts';
import { Trials, type RawTrial } from './trials.ts';
import { selectVariables, suits } from './variables.ts';

const MEGABYTE = 2 ** 20;

/** What the market tells a reader. */
export interface Today {
  readonly curve: Curve;
  readonly currency?: string;
  readonly date?: string;
}

/** A trial has a row for each year from 0: the deflator, and then the price of each term's bond. */
export interface TrialSink {
  add(trial: Float64Array): void;
}

interface Plan<Sink> {
  readonly deflators: Conversion;
  readonly bonds: Conversion;
  readonly timeline: Timeline;
  readonly sink: Sink;
}

/** `start` is called once the first trial has shown the horizon. */
export async function readScenarios<Sink extends TrialSink>(
  file: TextFile,
  { curve, currency, date }: Today,
  choices: ScenarioChoices,
  start: (shape: { years: number; terms: readonly number[] }) => Sink,
  onProgress?: Execution['onProgress'],
): Promise<{ sink: Sink; source: ScenarioSource; warnings: readonly string[] }> {
  const { name } = file;
  const findings = new Findings();
  const { header, catalogue } = await survey(file, choices, currency);
  const selection = selectVariables(name, catalogue.all(), choices, currency, findings);
  const { variables, economy, passedOver } = selection;
  const terms = variables.slice(1).map(({ term }) => Number(term));

  function planFrom(first: RawTrial): Plan<Sink> {
    const reading = { file: name, first, variables, curve, choices, findings };
    const [deflators, bonds] = [deflatorConversion(reading), bondConversion(reading)];
    const sign = variables[0].kind === 'cashIndex' ? 1 : -1;
    const steps = {
      labels: first.labels,
      heading: header.time === undefined ? '' : header.names[header.time],
      own: header.layout === 'Swapfit',
      logCash: first.labels.map((_, step) => sign * Math.log(first.value(step, 0))),
      shortYield: first.labels.map((_, step) => -Math.log(bonds.price(first, step, 1)) / terms[0]),
      place: (step: number) => first.place(step),
    };
    const timeline = timelineOf(name, steps, choices, date, findings);
    return { deflators, bonds, timeline, sink: start({ years: timeline.steps.length - 1, terms }) };
  }

  let plan: Plan<Sink> | undefined;
  const rivals = (other: string): boolean => suits(other, choices.economy, currency);
  const trials = new Trials({ file: name, header, catalogue, selection, rivals }, (raw) => {
    const { deflators, bonds, timeline, sink } = (plan ??= planFrom(raw));
    const trial = new Float64Array(timeline.steps.length * variables.length);
    let index = 0;
    for (const step of timeline.steps) {
      trial[index++] = deflators.price(raw, step, 0);
      for (let variable = 1; variable < variables.length; variable++) trial[index++] = bonds.price(raw, step, variable);
    }
    sink.add(trial);
    return timeline.steps;
  });

  let [lastLine, shown] = [0, 0];
  const whole = await eachLine(
    file,
    (text, line) => trials.read(text, (lastLine = line)),
    (bytes, size) => {
      const done = Math.ceil(bytes / MEGABYTE);
      if (done > shown) onProgress?.({ stage: 'Reading scenarios (MB)', done, total: Math.ceil(size / MEGABYTE) });
      shown = done;
    },
  );
  trials.finish(whole?.ended ? undefined : lastLine, findings);
  if (!whole || !plan) throw new Error('The scenarios were not read to their end.');

  const { timeline, deflators, bonds, sink } = plan;
  const { guesses, warnings } = findings.remarks(baseName(name));
  const unused = `Passed over: ${counted(passedOver.length, 'other variable')} (${some(passedOver, 3)}).`;
  const source = {
    file: baseName(name),
    sha256: whole.sha256,
    bytes: whole.bytes,
    layout: header.layout,
    ...(economy !== undefined && { economy }),
    trials: trials.count,
    years: timeline.steps.length - 1,
    terms,
    understood: [timeline.understood, deflators.understood, bonds.understood, ...(passedOver.length ? [unused] : [])],
    guesses,
    choices: { ...timeline.choices, ...bonds.choices, ...choices },
  };
  return { sink, source, warnings };
}
