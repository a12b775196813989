<script lang="ts">
  import { labelled, labelOf, withoutLabel } from '../../src-engine/exhibits/basis.ts';
  import { SERIES_COLOURS } from '../../src-engine/exhibits/colours.ts';
  import { comparedCautions, MOST_COMPARED, runLetter } from '../../src-engine/exhibits/comparison.ts';
  import ComparedChange from '../parts/ComparedChange.svelte';
  import Comparison from '../parts/Comparison.svelte';
  import Loaded from '../parts/Loaded.svelte';
  import RunPicker from '../parts/RunPicker.svelte';
  import Warnings from '../parts/Warnings.svelte';
  import { call } from '../state/client.ts';
  import { exporting } from '../state/notices.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { go, idOf, route } from '../state/route.svelte.ts';

  const ids = $derived(
    [...new Set((route.parts[1] ?? '').split(',').flatMap((part) => idOf(part) ?? []))].slice(0, MOST_COMPARED),
  );
  const chosen = new Query(() => Promise.all(ids.map((id) => call('getRun', { id }))));
  const show = (list: readonly number[]): void => go('compare', list.join(','));
</script>

<div class="row">
  <h1 class="grow">Compare</h1>
  <button type="button" disabled={ids.length === 0} onclick={() => show([])}>Clear</button>
  <RunPicker label="Add a run" disabled={ids.length >= MOST_COMPARED} onpick={(id) => show([...ids, id])} />
  <button
    type="button"
    class="primary"
    disabled={ids.length < 2}
    onclick={() => exporting(() => call('exportComparison', { ids }))}
  >
    Export workbook
  </button>
</div>
<Loaded query={chosen}>
  {#snippet children(runs)}
    <div class="thirds">
      {#each runs as run, index (run.id)}
        {@const others = ids.filter((id) => id !== run.id)}
        <div class="card row run" style:border-left-color={SERIES_COLOURS[index]}>
          <b>{runLetter(index)}</b>
          <span class="grow">
            <a href="#/run/{run.id}">#{run.id} {withoutLabel(run.name, labelOf(run.market))}</a><br /><span
              class="quiet"
            >
              {labelled(run.marketName, labelOf(run.market))}{run.approved ? ', approved' : ''}
            </span>
          </span>
          {#if index > 0}<button type="button" class="plain" onclick={() => show([run.id, ...others])}>
              Make base
            </button>{/if}
          <button type="button" class="plain" aria-label="Remove run {run.id}" onclick={() => show(others)}>
            Remove
          </button>
        </div>
      {/each}
    </div>
    <Warnings warnings={comparedCautions(runs)} />
    {#if runs.length > 1}
      {#key runs}<ComparedChange {runs} />{/key}
      <Comparison {runs} />
    {:else}<div class="card empty">
        <h2>Choose two to six runs</h2>
        <p class="quiet">
          Add them here, or tick them in <a href="#/history">History</a>. Changes are measured from the first.
        </p>
      </div>{/if}
  {/snippet}
</Loaded>

<style>
  .run {
    border-left-width: 4px;
    padding: 6px 10px;
    overflow-wrap: anywhere;
  }
  b {
    font-size: 16px;
  }
</style>
