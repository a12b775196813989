import { SNAPSHOTS_AND_RUNS } from './001-snapshots-and-runs.ts';
import { ANALYSES } from './002-analyses.ts';
import { CURVE_BASIS } from './003-curve-basis.ts';
import { SIGN_OFFS } from './004-sign-offs.ts';
import { CLOSES } from './005-closes.ts';

/** Entry n takes a database from format n to n + 1. A released entry never changes. */
export const MIGRATIONS: readonly string[] = [SNAPSHOTS_AND_RUNS, ANALYSES, CURVE_BASIS, SIGN_OFFS, CLOSES];
