// What each stress of a batch is measured from, and which parameters jumped on the way.
import { REGIMES } from '../../market/basis.ts';
import { sideName } from '../../market/stress.ts';
import type { GradientParameter } from '../../model/parameters.ts';
import { jumpsBetween, jumpWords } from '../result/moves.ts';
import type { StressBatch, StressRun } from './stress-batch.ts';

export interface StressMove {
  readonly from: StressRun;
  readonly to: StressRun;
  readonly jumps: readonly GradientParameter[];
}

/** From the base. Side by side, a shock is from its own regime's base, and the base of 2027 from that of 2016. */
export function stressMoves({ runs, regime }: StressBatch): StressMove[] {
  const bases = REGIMES.map((year) => runs.find(({ name }) => name === sideName(year, 'base')));
  const originOf = (run: StressRun): StressRun | undefined => {
    if (regime !== 'both') return runs[0];
    return bases.includes(run) ? bases[0] : bases[REGIMES.findIndex((year) => run.name.startsWith(year))];
  };
  return runs.flatMap((to) => {
    const from = originOf(to);
    return from && from !== to ? [{ from, to, jumps: jumpsBetween(from.parameters, to.parameters) }] : [];
  });
}

const MOST_TOLD = 3;

export function jumpWarnings(batch: StressBatch): string[] {
  const jumped = stressMoves(batch).filter(({ jumps }) => jumps.length > 0);
  if (jumped.length === 0) return [];
  const told = jumped
    .slice(0, MOST_TOLD)
    .map(({ from, to, jumps }) => `"${to.name}" takes ${jumpWords(from.parameters, to.parameters, jumps)}`);
  const more = jumped.length > MOST_TOLD ? `; and ${jumped.length - MOST_TOLD} more` : '';
  const remedy = batch.nearBase
    ? 'The quotes ask for it, even against the pull towards the base. Check the stress, or fix the parameter in the base run.'
    : 'To avoid it, keep the stresses near the base (--near-base).';
  return [
    `Parameters jump: ${told.join('; ')}${more}. A jump goes into the difference between base and stress. ${remedy}`,
  ];
}
