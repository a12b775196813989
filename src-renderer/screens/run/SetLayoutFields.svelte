<script lang="ts">
  import { untrack } from 'svelte';
  import {
    LAYOUT_LABELS,
    SET_LAYOUTS,
    USUAL_NAMES,
    usualDiscount,
    type SetFormat,
    type SetLayout,
  } from '../../../src-engine/exhibits/set-layouts.ts';
  import { choiceOf, remember } from '../../state/choices.svelte.ts';
  import { region } from '../../state/region.svelte.ts';

  const { currency, dated }: { currency?: string; dated: boolean } = $props();

  // A name is remembered for the figure that it was given to, so that prices never go out under the name of rates.
  const KEY = 'scenario layout';
  function remembered(): Record<string, string | undefined> {
    try {
      return { ...JSON.parse(choiceOf(KEY) ?? '{}') };
    } catch {
      return {};
    }
  }
  const kept = $state(remembered());
  $effect(() => {
    const text = JSON.stringify(kept);
    if (text !== '{}') untrack(() => remember(KEY, text));
  });

  const economyKey = untrack(() => `economy ${currency ?? ''}`);
  const layout: SetLayout = $derived(SET_LAYOUTS.find((name) => name === kept.layout) ?? 'plain');
  const discount = $derived((kept[`${layout} discount`] ?? usualDiscount(layout)) === 'cash' ? 'cash' : 'deflator');
  const bonds = $derived(kept[`${layout} bonds`] === 'spot' ? 'spot' : 'price');
  // The other layouts are read by programs, which seldom follow the region.
  const decimalComma = $derived(kept.mark ? kept.mark === ',' : layout === 'plain' && region.hasComma);
  let date = $state('');

  export function chosen(): Partial<SetFormat> {
    if (layout === 'plain') return { decimalComma };
    return {
      ...{ layout, decimalComma, discount, bonds },
      economy: kept[economyKey],
      discountName: kept[`${layout} ${discount}`],
      bondName: kept[`${layout} ${bonds}`],
      date: date || undefined,
    };
  }
</script>

<div class="row labelled">
  <label>
    Layout<select bind:value={() => layout, (name) => (kept.layout = name)}>
      {#each SET_LAYOUTS as name (name)}<option value={name}>{LAYOUT_LABELS[name]}</option>{/each}
    </select>
  </label>
  <label>
    Decimal comma<input type="checkbox" bind:checked={() => decimalComma, (on) => (kept.mark = on ? ',' : '.')} />
  </label>
  {#if layout !== 'plain'}
    <label>
      Economy<input
        size="8"
        maxlength="100"
        required={!currency}
        placeholder={currency}
        bind:value={kept[economyKey]}
      />
    </label>
    {#if layout === 'prophet' && !dated}<label>
        Valuation date<input type="date" required bind:value={date} />
      </label>{/if}
    <label>
      Discounting as<select bind:value={() => discount, (name) => (kept[`${layout} discount`] = name)}>
        <option value="deflator">Deflator</option>
        <option value="cash">Cash index</option>
      </select>
    </label>
    <label>
      Bonds as<select bind:value={() => bonds, (name) => (kept[`${layout} bonds`] = name)}>
        <option value="price">Prices</option>
        <option value="spot">Spot rates, annually compounded</option>
      </select>
    </label>
  {/if}
</div>
{#if layout !== 'plain'}
  <div class="row labelled">
    {#each [[discount, discount === 'cash' ? 'cash index' : 'deflator'], [bonds, 'bonds']] as const as [measure, what] (measure)}
      <label class="grow">
        {layout === 'wide' ? 'Column name' : 'Class and measure'} of the {what}<input
          maxlength="300"
          placeholder={USUAL_NAMES[layout][measure]}
          bind:value={kept[`${layout} ${measure}`]}
        />
      </label>
    {/each}
  </div>
{/if}
<p class="quiet">
  {#if layout === 'plain'}
    One row for each trial and year, from year 0: <b>Trial, Timestep, Deflator, Variance</b>, then <b>ZCB_n</b>, the
    price of 1 paid n years later.
  {:else if layout === 'wide'}
    One row for each trial and year, from year 0. In a name, {'{economy}'} and {'{term}'} are filled in. Your names are remembered.
  {:else}
    One row for each trial and variable, with a column (yyyymm) for each year from the valuation date. Your names are
    remembered.
  {/if}
</p>

<style>
  .grow input {
    width: 100%;
  }
  input[type='checkbox'] {
    height: 27px;
  }
</style>
