<script lang="ts" module>
  import type { Economy } from '../../../../src-main/records/recipe.ts';

  type Export = NonNullable<Economy['exports']>[number];
  const FORMATS = { json: 'JSON', csv: 'CSV', fac: 'Prophet-style table', ore: 'ORE quote lines' };
  const USUAL: readonly Export[] = [{ format: 'json' }];
</script>

<script lang="ts">
  import { region } from '../../../state/region.svelte.ts';
  import { amended } from './changes.ts';
  import FilePlace from './FilePlace.svelte';
  import Fold from './Fold.svelte';

  let { exports = $bindable(), files }: { exports: Economy['exports']; files: readonly string[] } = $props();
  const shown = $derived(exports ?? USUAL);

  function set(all: readonly Export[]): void {
    exports = JSON.stringify(all) === JSON.stringify(USUAL) ? undefined : all;
  }
</script>

<Fold
  title="ESG files"
  holds={shown.map((entry) => ('format' in entry ? FORMATS[entry.format] : entry.template)).join(', ') || 'none'}
>
  <p class="quiet">Each is written for the base and for every stress.</p>
  {#each shown as entry, index (index)}
    <div class="row">
      <select
        aria-label="Format of export {index + 1}"
        bind:value={
          () => ('format' in entry ? entry.format : 'template'),
          (format) => set(shown.with(index, format === 'template' ? { template: '' } : { format }))
        }
      >
        {#each Object.entries(FORMATS) as [value, name] (value)}<option {value}>{name}</option>{/each}
        <option value="template">My own template</option>
      </select>
      {#if 'template' in entry}
        <FilePlace
          label="Template of export {index + 1}"
          {files}
          bind:path={() => entry.template, (template) => set(shown.with(index, { ...entry, template }))}
        />
      {/if}
      {#if 'template' in entry || entry.format === 'csv' || entry.decimalComma}
        <label>
          <input
            type="checkbox"
            bind:checked={
              () => !!entry.decimalComma,
              (on) => set(shown.with(index, amended(entry, { decimalComma: on || undefined })))
            }
          />Decimal comma
        </label>
      {/if}
      <button
        type="button"
        class="plain"
        aria-label="Remove export {index + 1}"
        onclick={() => set(shown.toSpliced(index, 1))}
      >
        Remove
      </button>
    </div>
  {/each}
  <div>
    <button
      type="button"
      onclick={() => set([...shown, { format: 'csv', ...(region.hasComma && { decimalComma: true }) }])}
    >
      Add an export
    </button>
  </div>
</Fold>
