import { Job } from '../../state/job.svelte.ts';

const jobs = new Map<string, Job>();

/** A run's long jobs go on, and can still be cancelled, after the user has looked at another screen. */
export function jobOf(run: number, kind: 'validation' | 'scenarioFile' | 'scenarios' | 'stresses' | 'scaleGain'): Job {
  const job = jobs.get(`${run} ${kind}`) ?? new Job();
  jobs.set(`${run} ${kind}`, job);
  return job;
}
