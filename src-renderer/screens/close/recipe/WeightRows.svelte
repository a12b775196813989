<script lang="ts">
  import type { QuoteWeight } from '../../../../src-engine/calibration/problem/settings.ts';
  import { LONGEST_REASON } from '../../../../src-engine/calibration/problem/weights.ts';
  import NumberField from '../../../parts/NumberField.svelte';
  import Pager from '../../../parts/Pager.svelte';
  import type { SettingsForm } from '../../calibrate/settings-form.ts';
  import { amended } from './changes.ts';
  import Fold from './Fold.svelte';

  const { form }: { form: SettingsForm } = $props();
  const { weights } = $derived(form.settings);
  const leftOut = $derived(weights.filter(({ weight }) => weight === 0).length);
  const COLUMNS = [
    ['expiry', 'Expiry'],
    ['tenor', 'Tenor'],
    ['offsetBp', 'Offset (bp)'],
    ['weight', 'Weight'],
  ] as const;
  const PAGE = 10;
  let offset = $state(0);

  function set(index: number, changes: Partial<QuoteWeight>): void {
    form.set({ weights: weights.with(index, amended(weights[index], changes)) });
  }

  /** Shows the page of the row at `index`, or else the last. */
  function replace(all: readonly QuoteWeight[], index: number): void {
    offset = PAGE * Math.floor(Math.max(0, Math.min(index, all.length - 1)) / PAGE);
    form.set({ weights: all });
  }
</script>

<Fold
  title="Weights"
  holds={[weights.length > leftOut && `${weights.length - leftOut} weighted`, leftOut && `${leftOut} left out`]
    .filter(Boolean)
    .join(', ')}
>
  <p class="quiet">A quote that is not listed weighs 1, and a weight of 0 leaves it out. Terms are in years.</p>
  {#if weights.length > 0}
    <div class="rows">
      {#each COLUMNS as [name, label] (name)}<span class="quiet number">{label}</span>{/each}
      <span class="quiet">Reason, if left out</span><span></span>
      {#each weights.slice(offset, offset + PAGE) as entry, row (offset + row)}
        {@const index = offset + row}
        {#each COLUMNS as [name, label] (name)}
          <NumberField
            label="{label} of row {index + 1}"
            required
            width={64}
            bind:value={() => entry[name], (value) => set(index, { [name]: value })}
          />
        {/each}
        <input
          aria-label="Reason of row {index + 1}"
          maxlength={LONGEST_REASON}
          disabled={entry.weight !== 0}
          bind:value={() => entry.reason ?? '', (reason) => set(index, { reason: reason || undefined })}
        />
        <button
          type="button"
          class="plain"
          aria-label="Remove row {index + 1}"
          onclick={() => replace(weights.toSpliced(index, 1), index)}
        >
          Remove
        </button>
      {/each}
    </div>
  {/if}
  <div class="row">
    <button
      type="button"
      onclick={() => replace([...weights, { expiry: 1, tenor: 1, offsetBp: 0, weight: 1 }], weights.length)}
    >
      Add a quote
    </button>
    <Pager bind:offset size={PAGE} total={weights.length} />
  </div>
</Fold>

<style>
  .rows {
    display: grid;
    grid-template-columns: repeat(4, 64px) minmax(0, 1fr) auto;
    gap: 4px 14px;
    align-items: center;
  }
  span {
    font-size: 12px;
  }
</style>
