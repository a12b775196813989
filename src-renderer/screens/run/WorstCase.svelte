<script lang="ts">
  import type { FittedRow } from '../../../src-engine/calibration/batches/spread.ts';
  import { errorGrids } from '../../../src-engine/exhibits/fit.ts';
  import { caseTables } from '../../../src-engine/exhibits/spread.ts';
  import HeatPanel from '../../parts/HeatPanel.svelte';
  import Loaded from '../../parts/Loaded.svelte';
  import ScalePanels from '../../parts/ScalePanels.svelte';
  import TablePanel from '../../parts/TablePanel.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { call, type Run } from '../../state/client.ts';
  import { Query } from '../../state/query.svelte.ts';

  const { run, fit }: { run: Run; fit: FittedRow } = $props();
  const [stress, parameters] = $derived(caseTables(fit, run.result));
  const priced = new Query(() =>
    call('getStressedQuotes', {
      run: run.id,
      stress: fit.stress,
      parameters: fit.parameters,
    }),
  );
</script>

<h2>The stress “{fit.name}”</h2>
<Warnings warnings={fit.warnings} />
<div class="beside">
  <Loaded query={priced}>{#snippet children(quotes)}<HeatPanel tables={errorGrids({ quotes })} />{/snippet}</Loaded>
  <div class="stack">
    <TablePanel table={stress} height="200px" />
    <TablePanel table={parameters} />
  </div>
</div>
<ScalePanels
  runs={[
    ['Base', run.result],
    [fit.name, { ...run.result, parameters: fit.parameters }],
  ]}
/>
