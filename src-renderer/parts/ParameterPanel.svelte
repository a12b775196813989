<script lang="ts">
  import type { Table } from '../../src-engine/exhibits/exhibit.ts';
  import { withScaleRows } from '../../src-engine/exhibits/scale-tables.ts';
  import type { Parameters } from '../../src-engine/model/parameters.ts';
  import TablePanel from './TablePanel.svelte';

  const { table, sets }: { table: Table; sets: readonly Parameters[] } = $props();
  const NOTE = 'The scales, plotted below, are part of the model. Copy includes them.';
</script>

<TablePanel
  table={sets.some(({ scales }) => scales) ? { ...table, note: NOTE } : table}
  completed={(shown) => withScaleRows(shown, sets)}
/>
