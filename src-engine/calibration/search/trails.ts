// The ways that earlier descents took. Most of a descent is a crawl along a valley, and one that has come upon an
// earlier trail would only follow it to the same minimum.
import { GRADIENT_PARAMETERS, type Parameters } from '../../model/parameters.ts';
import type { Vector } from '../../optimize/problem.ts';
import { parameterSize } from '../problem/penalties.ts';
import { residualsWithin, SAME_FIT } from './basins.ts';
import type { Descent, Watcher } from './descent.ts';

interface Waypoint {
  readonly parameters: Parameters;
  readonly residuals: Vector;
  readonly objective: number;
}

/**
 * A trail is met where the residuals are within this share of their length, and each parameter within that of its size.
 * Found by trial, on some 300 stressed and bent markets. */
const NEAR_RESIDUALS = 0.5;
const NEAR_PARAMETERS = 0.4;

function isNear(waypoint: Waypoint, { parameters, residuals }: Waypoint): boolean {
  return (
    residualsWithin(NEAR_RESIDUALS, waypoint, residuals) &&
    GRADIENT_PARAMETERS.every(
      (name) =>
        Math.abs(parameters[name] - waypoint.parameters[name]) <=
        NEAR_PARAMETERS * parameterSize(waypoint.parameters, name),
    )
  );
}

/** Runs a descent. Where that meets an earlier one, it ends there, and takes the earlier one's end for its own. */
export type Trails = (descend: (watcher: Watcher) => Descent) => Descent;

export function newTrails(): Trails {
  const trails: { readonly waypoints: readonly Waypoint[]; readonly end: Descent }[] = [];
  return (descend) => {
    const waypoints: Waypoint[] = [];
    let met: Descent | undefined;
    const own = descend((parameters, residuals, objective) => {
      const here = { parameters, residuals: residuals.slice(), objective };
      waypoints.push(here);
      met = trails.find(
        (trail) =>
          objective >= trail.end.objective &&
          (residualsWithin(SAME_FIT, trail.end, residuals) ||
            trail.waypoints.some((waypoint) => isNear(waypoint, here))),
      )?.end;
      return met !== undefined;
    });
    if (own.termination !== 'iterationLimit') trails.push({ waypoints, end: met ?? own });
    return met ? { ...met, calls: own.calls } : own;
  };
}
