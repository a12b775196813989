<script lang="ts">
  import { REGIMES } from '../../../../src-engine/market/basis.ts';
  import type { Economy } from '../../../../src-main/records/recipe.ts';
  import { changed } from './changes.ts';
  import FilePlace from './FilePlace.svelte';
  import Fold from './Fold.svelte';

  type Stresses = Economy['stresses'];
  let { stresses = $bindable(), files }: { stresses: Stresses; files: readonly string[] } = $props();
  const { standard = true, nearBase = true, regime, table } = $derived(stresses ?? {});

  function set(changes: NonNullable<Stresses>): void {
    stresses = changed(stresses, changes);
  }
</script>

<Fold
  title="Stresses"
  holds={[standard && (regime ? `standard, ${regime} rules` : 'standard'), table].filter(Boolean).join(', ') || 'none'}
>
  <div class="row">
    <label>
      <input type="checkbox" bind:checked={() => standard, (on) => set({ standard: on ? undefined : false })} />The
      standard stresses
    </label>
    <select
      aria-label="Rules of the standard stresses"
      disabled={!standard}
      bind:value={() => regime ?? '', (chosen) => set({ regime: chosen || undefined })}
    >
      <option value="">The curve's own rules</option>
      {#each REGIMES as year (year)}<option value={year}>{year} rules</option>{/each}
    </select>
  </div>
  <div class="row">
    <span class="quiet">My own table</span>
    <FilePlace
      label="Table of stresses"
      optional
      {files}
      bind:path={() => table ?? '', (path) => set({ table: path || undefined })}
    />
  </div>
  <label>
    <input type="checkbox" bind:checked={() => nearBase, (on) => set({ nearBase: on ? undefined : false })} />Keep near
    the base
  </label>
</Fold>
