<script lang="ts">
  import Panel from '../../parts/Panel.svelte';
  import { choiceOf, remember } from '../../state/choices.svelte.ts';
  import { region } from '../../state/region.svelte.ts';

  const { decimalMark, listSeparator } = $derived(region.system);
  const written = $derived(region.hasComma ? ';' : ',');
</script>

<Panel title="Numbers for Excel">
  <div class="stack">
    <label>
      Decimal mark
      <select bind:value={() => choiceOf('decimal mark') ?? '', (mark) => remember('decimal mark', mark)}>
        <option value="">As this computer's regional format ({decimalMark === ',' ? 'comma' : 'point'})</option>
        <option value=".">Point, as in 0.25</option>
        <option value=",">Comma, as in 0,25</option>
      </select>
    </label>
    <p class="quiet">
      “Copy” writes numbers with this mark. So does a CSV export, unless you say otherwise there. Change it if your
      Excel misreads pasted numbers.
    </p>
    {#if listSeparator && listSeparator !== written && region.decimalMark === decimalMark}
      <p class="quiet">
        Windows separates lists here with “{listSeparator}”, and such a CSV with “{written}”, so Excel may show it in
        one column. Export a workbook to read in Excel.
      </p>
    {/if}
  </div>
</Panel>
