import { Job } from '../../state/job.svelte.ts';

const KINDS = {
  validation: 'the validation',
  scenarioFile: 'the test of your scenarios',
  scenarios: 'the scenario set',
  stresses: 'the stresses',
  scaleGain: 'the trial of scales',
};
const jobs = new Map<string, Job>();

/** A run's long jobs go on, and can still be cancelled, after the user has looked at another screen. */
export function jobOf(run: number, kind: keyof typeof KINDS): Job {
  const job = jobs.get(`${run} ${kind}`) ?? new Job(`${KINDS[kind]} of run #${run}`);
  jobs.set(`${run} ${kind}`, job);
  return job;
}
