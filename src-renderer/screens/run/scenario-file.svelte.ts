// The file of scenarios that is being tested, and what the user has said about it. Both outlive the screen.
import type { CallInput } from '../../../src-main/api/application.ts';
import { call } from '../../state/client.ts';
import { SCENARIO_LABELS } from '../../state/hint-labels.ts';
import type { Job } from '../../state/job.svelte.ts';
import { upload } from '../../state/upload.ts';

type Tolerances = CallInput<'testScenarioFile'>['options'];

class ScenarioFile {
  /** Kept so that it can be read again another way. */
  held: { readonly name: string; readonly upload: number } | undefined = $state.raw();
  choices: Record<string, string | number | undefined> = $state({});
  /** To questions about the file that is held. They say nothing of the next one. */
  answers: Record<string, string> = {};

  /** Without a file, the one that is held. */
  async test(job: Job, run: number, options: Tolerances, file?: File): Promise<void> {
    await job.perform(async (watch) => {
      if (file) {
        [this.held, this.answers] = [undefined, {}];
        this.held = { name: file.name, upload: await upload(file, 'scenarios', watch) };
      }
      if (this.held)
        await call(
          'testScenarioFile',
          { run, upload: this.held.upload, choices: { ...this.answers, ...this.given }, options },
          watch,
        );
    });
  }

  /** Without the fields that were left empty. */
  get given(): Record<string, string | number | undefined> {
    return Object.fromEntries(Object.entries(this.choices).filter(([, value]) => String(value ?? '').trim() !== ''));
  }
}

export const scenarioFile = new ScenarioFile();

/** A question is a refusal that ends in a line for each answer, such as `“Economy” EUR`. */
export function questionIn(message: string): { prompt: string; answers: { choice: string; value: string }[] } {
  const answer = /\n +“(.+?)” "?(.*?)"?$/gm;
  return {
    prompt: message.replace(answer, '').replace('Add one of:', 'Choose one:'),
    answers: [...message.matchAll(answer)].flatMap(([, asked, value]) =>
      Object.entries(SCENARIO_LABELS).flatMap(([choice, label]) => (label === asked ? [{ choice, value }] : [])),
    ),
  };
}
