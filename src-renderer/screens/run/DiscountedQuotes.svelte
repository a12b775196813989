<script lang="ts">
  import type { Settings } from '../../../src-engine/calibration/problem/settings.ts';
  import type { Fit } from '../../../src-engine/calibration/result/fit.ts';
  import { discountedTable } from '../../../src-engine/exhibits/robust.ts';
  import TablePanel from '../../parts/TablePanel.svelte';

  const { fit, settings }: { fit: Fit; settings: Settings } = $props();
</script>

{#if settings.robustBp}<TablePanel table={discountedTable(fit, settings.robustBp)} sortable height="220px" />{/if}
