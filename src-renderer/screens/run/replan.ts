import type { Settings } from '../../../src-engine/calibration/problem/settings.ts';
import type { Run } from '../../state/client.ts';
import { go } from '../../state/route.svelte.ts';
import { plan } from '../calibrate/plan.svelte.ts';

/** Opens Calibrate with a run's settings, and these changes to them. */
export function replan({ settings, snapshotId }: Run, changes: Partial<Settings>): void {
  plan.reset({ ...settings, ...changes });
  go('calibrate', snapshotId);
}
