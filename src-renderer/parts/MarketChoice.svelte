<script lang="ts">
  import { labelled } from '../../src-engine/exhibits/basis.ts';
  import { go } from '../state/route.svelte.ts';

  const {
    markets,
    id,
    screen,
  }: { markets: readonly { id: number; name: string; basis: string }[]; id: number; screen: string } = $props();
</script>

<select aria-label="Market" value={id} onchange={({ currentTarget }) => go(screen, currentTarget.value)}>
  {#each markets as market (market.id)}<option value={market.id}>{labelled(market.name, market.basis)}</option>{/each}
</select>

<style>
  select {
    max-width: 560px;
  }
</style>
