<script lang="ts">
  import { SAME_FIT_BP } from '../../../src-engine/calibration/result/repeat.ts';
  import type { CallOutput } from '../../../src-main/api/application.ts';

  interface Props {
    run: number;
    outcome: CallOutput<'repeatRun'>;
    onkeep: () => void;
    onclose: () => void;
  }
  const { run, outcome, onkeep, onclose }: Props = $props();
  const { verdict, madeBy, repeatedBy, furthest } = $derived(outcome);
  const HEADLINES = {
    identical: 'Repeated from the stored inputs: every digit is the same.',
    same: `The repeat found the same fit: no model vol differs by more than ${SAME_FIT_BP} bp.`,
    better: `The repeat found a better fit: its objective is lower, and model vols differ by more than ${SAME_FIT_BP} bp.`,
    different: `The repeat found a different fit, and no better one: model vols differ by more than ${SAME_FIT_BP} bp.`,
  };
  const gap = (bp: number): string => (bp < 1e-6 ? 'under 0.000001 bp' : `${Number(bp.toPrecision(2))} bp`);
  const short = (value: number): number => Number(value.toPrecision(6));
</script>

<div class="row {verdict === 'identical' || verdict === 'same' ? 'success' : 'warning'}" role="status">
  <div class="grow">
    <p>
      <b>{HEADLINES[verdict]}</b>
    </p>
    <p>
      {madeBy === repeatedBy
        ? `Swapfit ${madeBy} made this run and its repeat.`
        : `Swapfit ${madeBy} made this run, and ${repeatedBy} repeated it.`}
      {#if verdict === 'same'}Last digits change with the release and the computer.{/if}
    </p>
    {#if verdict !== 'identical'}
      <p>
        Gap between the model vols, over {outcome.otherQuotes > 0
          ? `the ${outcome.quotes} quotes that have one in both fits`
          : `${outcome.quotes} quotes`}: largest {gap(outcome.largestGapBp)}, root mean square {gap(outcome.rmsGapBp)}.
      </p>
      <p>
        RMSE against the market: {outcome.storedRmseBp.toFixed(4)} bp stored, {outcome.repeatedRmseBp.toFixed(4)} bp repeated.
      </p>
      <p>
        {short(furthest.stored) === short(furthest.repeated)
          ? 'The parameters agree to about six digits.'
          : `Parameter ${furthest.parameter} moved most, from ${short(furthest.stored)} to ${short(furthest.repeated)}.`}
        {outcome.id === run
          ? 'Nothing was saved.'
          : `This run is unchanged, and the repeat was saved as run #${outcome.id}.`}
      </p>
    {/if}
  </div>
  {#if outcome.id !== run}<a class="button" href="#/compare/{run},{outcome.id}">Compare the two</a>
  {:else if verdict === 'same'}<button type="button" onclick={onkeep}>Save the repeat as a run</button>{/if}
  <button type="button" class="plain" onclick={onclose}>Dismiss</button>
</div>
