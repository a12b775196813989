<script lang="ts" module>
  import type { CallInput } from '../../src-main/api/application.ts';

  export type Choice = Omit<CallInput<'exportRun'>, 'id'>;
  type Format = NonNullable<Choice['format']>;

  const FORMATS: Readonly<Record<Format, readonly [name: string, what: string]>> = {
    xlsx: ['Excel workbook', 'For the auditor: parameters, vols, errors, settings and sources'],
    html: ['Report', 'To read or print, with the latest validation and stresses'],
    json: ['JSON', 'For an ESG: parameters, loadings, curve and forward volatilities'],
    csv: ['CSV', 'The same, as names and values'],
    fac: ['Prophet-style table', 'The same, as a generic table (.fac)'],
    ore: ['ORE quote lines', "The model's normal vols"],
    run: ['Run file', 'The whole run, for a colleague to open in Swapfit'],
  };
</script>

<script lang="ts">
  import { stage } from '../state/client.ts';
  import { region } from '../state/region.svelte.ts';
  import FileButton from './FileButton.svelte';

  let { choice = $bindable(), without = [] }: { choice: Choice; without?: readonly Format[] } = $props();
  let templateName = $state('');
  /** Until the user says, a CSV follows the region. A template does not, as it has separators of its own. */
  let askedComma: boolean | undefined;

  function useFormat(format: Format): void {
    choice = {
      ...choice,
      format,
      template: undefined,
      decimalComma: askedComma ?? (format === 'csv' && region.hasComma),
    };
  }

  async function useTemplate([file]: File[]): Promise<void> {
    choice = { ...choice, template: await stage(file), decimalComma: askedComma };
    templateName = file.name;
  }
</script>

<div role="radiogroup" aria-label="Format">
  {#each Object.entries(FORMATS).filter(([format]) => !without.includes(format as Format)) as [format, [name, what]] (format)}
    <label>
      <input
        type="radio"
        name="format"
        checked={!choice.template && choice.format === format}
        onchange={() => useFormat(format as Format)}
      />
      <b>{name}</b><span class="quiet">{what}</span>
    </label>
  {/each}
</div>
<div class="row">
  <FileButton label="Use my own template" onfiles={useTemplate} />
  {#if choice.template}<span class="tag">{templateName}</span>{:else}<span class="quiet">
      Text or xlsx, with placeholders such as {'{{kappa}}'}
    </span>{/if}
</div>
<label>
  <input
    type="checkbox"
    disabled={!choice.template && choice.format !== 'csv'}
    bind:checked={() => !!choice.decimalComma, (on) => (choice = { ...choice, decimalComma: (askedComma = on) })}
  />Decimal comma
</label>

<style>
  [role='radiogroup'] label {
    display: grid;
    grid-template-columns: 16px 130px 1fr;
    padding: 5px 0;
  }
  b {
    font-weight: 600;
  }
</style>
