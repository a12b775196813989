<script lang="ts">
  import { isLostSmile } from '../../../src-engine/calibration/problem/lost-smile.ts';
  import { ADVISED_REASONS, leavingOut } from '../../../src-engine/calibration/problem/weights.ts';
  import { suspectQuotes } from '../../../src-engine/calibration/result/fit-warnings.ts';
  import { swaptionLabel } from '../../../src-engine/market/swaption.ts';
  import Advice from '../../parts/Advice.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import type { Run } from '../../state/client.ts';
  import { replan } from './replan.ts';

  const { run }: { run: Run } = $props();
  const { result, settings } = $derived(run);
  const smile = $derived(result.warnings.find(isLostSmile));
  const suspects = $derived(result.termination === 'fixed' ? [] : suspectQuotes(result));
</script>

<Warnings warnings={result.warnings.filter((warning) => !isLostSmile(warning))} />
{#if suspects.length > 0}
  <Advice
    text="If the source cannot be corrected, the next calibration can do without {suspects.length === 1
      ? `the ${swaptionLabel(suspects[0])} quote`
      : `the ${suspects.length} suspect quotes`}."
    action={suspects.length === 1 ? 'Leave it out' : 'Leave them out'}
    onaccept={() => replan(run, { weights: leavingOut(settings.weights, suspects, ADVISED_REASONS.suspect) })}
  />
{/if}
{#if smile}<Advice text={smile} action="Use all quotes" onaccept={() => replan(run, { quotes: 'all' })} />{/if}
