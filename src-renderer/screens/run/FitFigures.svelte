<script lang="ts">
  import type { Assessment } from '../../../src-engine/calibration/calibrate.ts';
  import { worstQuote } from '../../../src-engine/calibration/result/fit.ts';
  import { signed } from '../../../src-engine/calibration/problem/wording.ts';
  import { swaptionLabel } from '../../../src-engine/market/swaption.ts';
  import { fellerMargin } from '../../../src-engine/model/parameters.ts';

  type Figure = readonly [name: string, value: string, remark: string];
  const { result, last }: { result: Assessment; last: Figure } = $props();
  const figures: Figure[] = $derived([
    ['RMSE', `${result.rmseBp.toFixed(2)} bp`, `${result.quotes.length} quotes`],
    ['Worst error', `${signed(result.worstErrorBp, 2)} bp`, swaptionLabel(worstQuote(result.quotes))],
    ['Objective', result.objective.toExponential(4), ''],
    ['Feller margin', signed(fellerMargin(result.parameters), 4), result.fellerHolds ? 'holds' : 'violated'],
    last,
  ]);
</script>

<dl class="card">
  {#each figures as [name, value, remark] (name)}
    <div>
      <dt class="quiet">{name}</dt>
      <dd><b>{value}</b> <span class={remark === 'violated' ? 'tag warning' : 'quiet'}>{remark}</span></dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    margin: 0;
    padding: 7px 0;
    font-size: 12px;
  }
  div {
    flex: auto;
    padding: 0 14px;
  }
  div + div {
    border-left: 1px solid var(--line);
  }
  dd {
    margin: 0;
  }
  b {
    font-size: 17px;
    font-weight: 600;
    margin-right: 3px;
  }
</style>
