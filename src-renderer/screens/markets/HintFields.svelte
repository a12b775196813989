<script lang="ts">
  import { DAY_COUNTS, FREQUENCIES } from '../../../src-engine/market/accrual.ts';
  import { EXTENSIONS, REGIMES } from '../../../src-engine/market/basis.ts';
  import type { Preview } from '../../../src-main/import/preview.ts';
  import type { Hints } from '../../../src-main/records/hints.ts';
  import FileButton from '../../parts/FileButton.svelte';
  import Panel from '../../parts/Panel.svelte';
  import { call, stage } from '../../state/client.ts';
  import { HINT_LABELS } from '../../state/hint-labels.ts';
  import { attempt, exporting } from '../../state/notices.svelte.ts';

  interface Props extends Partial<Pick<Preview, 'dates' | 'countries' | 'detected'>> {
    hints: Hints;
    /** For every quarter's files, which have not been read: no date or currency is asked, and any field may apply. */
    standing?: boolean;
  }
  let { hints = $bindable(), standing, dates = [], countries = [], detected = {} }: Props = $props();

  /** Choices, or a kind of text with an example. */
  type Field = readonly [
    hint: keyof Hints,
    kind: readonly string[] | 'text' | 'list' | 'number' | 'date' | 'yes',
    example?: string,
  ];
  const UNITS = ['bp', 'percent', 'decimal'];
  const main: Field[] = $derived([
    ['date', 'date'],
    ...(dates.length > 1 ? ([['quotesDate', dates.toReversed()]] as Field[]) : []),
    ['currency', 'text', 'EUR'],
    ...(countries.length > 0 || standing
      ? ([
          ['country', standing ? 'text' : countries, 'Euro'],
          ['va', 'yes'],
        ] as Field[])
      : []),
    ['shock', ['up', 'down']],
  ]);
  const RULES: readonly Field[] = [
    ['regime', REGIMES],
    ['vaBp', 'number', '20'],
    ['craBp', 'number', '10'],
    ['extend', EXTENSIONS],
    ['ufr', 'number', '0.033'],
    ['alpha', 'number', '0.11'],
    ['llp', 'number', '20'],
    ['fsp', 'number', '20'],
    ['llfrWeights', 'text', '20:0.4, 30:0.6'],
    ['llfr', 'number', '0.032'],
    ['phaseIn', 'yes'],
  ];

  /** A field with a value always shows, so that none acts unseen. */
  function applies([hint]: Field): boolean {
    const { extend, vaBp, shock, regime = detected.regime } = hints;
    const bySmithWilson = extend === 'smith-wilson' || (!!vaBp && regime !== '2027' && extend !== 'fsp');
    const byFsp = extend === 'fsp' || ((regime === '2027' || (!!standing && !regime)) && (!!shock || !!vaBp));
    const when: Partial<Record<keyof Hints, boolean>> = {
      ...(standing && { date: false, quotesDate: false, curveDate: false, currency: false }),
      craBp: countries.length === 0,
      ufr: bySmithWilson || byFsp,
      alpha: extend === 'smith-wilson' || byFsp,
      llp: bySmithWilson,
      fsp: byFsp,
      llfrWeights: byFsp,
      llfr: extend === 'fsp',
      phaseIn: byFsp,
    };
    return hints[hint] !== undefined || (when[hint] ?? true);
  }

  const more: Readonly<Record<string, readonly Field[]>> = $derived({
    'Rules, own VA and extrapolation': RULES,
    'Remap the vols': [
      ...(dates.length > 1 ? [] : ([['quotesDate', 'date']] as Field[])),
      ['volType', ['normal', 'black', 'shifted-black']],
      ['unit', UNITS],
      ['volShift', 'number', '0.03'],
      ['rows', ['expiry', 'tenor']],
      ['smile', ['full', 'spread']],
      ['offset', 'number', '-50, in bp'],
      ['sheet', 'text'],
      ['range', 'text', 'B3:P17'],
      ['columns', 'list', 'expiry, tenor, -, vol'],
      ['volColumn', 'text'],
      ['expiries', 'list', '1, 2, 5'],
      ['tenors', 'list', '1, 5, 10'],
      ['index', 'text'],
      ['dateOrder', ['dmy', 'mdy']],
    ],
    'Quoting conventions': [
      ['dayCount', DAY_COUNTS],
      ['frequency', FREQUENCIES],
    ],
    'Remap the curve': [
      ['curveDate', 'date'],
      ['curveType', ['zero', 'discount', 'par']],
      ['curveUnit', UNITS],
      ['compounding', ['annual', 'semiannual', 'quarterly', 'continuous']],
      ['curveSheet', 'text'],
      ['curveRange', 'text', 'A2:B151'],
      ['curveColumns', 'list', 'maturity, -, zero'],
      ['curveColumn', 'text'],
    ],
  });

  /** The field stays marked after the notice has gone. */
  function set([hint, kind]: Field, input: HTMLInputElement | HTMLSelectElement): void {
    const text = input.value.trim();
    void attempt(async () => {
      const number = Number(text.replace(',', '.'));
      const misread = kind === 'number' && !Number.isFinite(number);
      input.setCustomValidity(misread ? `“${HINT_LABELS[hint]}” must be a number, and "${text}" is not.` : '');
      if (misread) throw new Error(input.validationMessage);
      const list = text.split(text.includes(';') ? ';' : ',').map((item) => item.trim());
      const value =
        kind === 'number' ? number : kind === 'list' ? list : hint === 'currency' ? text.toUpperCase() : text;
      hints = { ...hints, [hint]: text === '' ? undefined : value };
    });
  }

  async function loadMapping([file]: File[]): Promise<void> {
    const { date, quotesDate, curveDate } = hints;
    hints = { ...(await call('readMapping', { file: await stage(file) })), date, quotesDate, curveDate };
  }
</script>

{#snippet fields(list: readonly Field[])}
  <div class="fields">
    {#each list.filter(applies) as field (field[0])}
      {@const [hint, kind, example] = field}
      {@const value = String(hints[hint] ?? '')}
      {@const found = (detected as Hints)[hint]}
      <label>
        <span>{HINT_LABELS[hint]}</span>
        {#if kind === 'yes'}<input
            type="checkbox"
            checked={!!hints[hint]}
            onchange={({ currentTarget }) => (hints = { ...hints, [hint]: currentTarget.checked || undefined })}
          />
        {:else if typeof kind === 'string'}<input
            type={kind === 'date' ? 'date' : 'text'}
            value={value || (found ?? '')}
            onblur={({ currentTarget }) => (currentTarget.value ||= String(found ?? ''))}
            placeholder={example && `such as ${example}`}
            onchange={({ currentTarget }) => set(field, currentTarget)}
          />
        {:else}
          <select {value} onchange={({ currentTarget }) => set(field, currentTarget)}>
            <option value="">
              {hint === 'shock' || hint === 'extend' ? 'none' : found && !value ? `automatic: ${found}` : 'automatic'}
            </option>
            {#each kind as choice, index (index)}<option>{choice}</option>{/each}
          </select>
        {/if}
      </label>
    {/each}
  </div>
{/snippet}

<Panel title="How they are read">
  <div class="stack">
    {@render fields(main)}
    <div>
      {#each Object.entries(more) as [title, list] (title)}<details>
          <summary>{title}</summary>{@render fields(list)}
        </details>{/each}
    </div>
    <div class="row">
      <FileButton label="Load a mapping" onfiles={loadMapping} />
      <button type="button" onclick={() => exporting(() => call('exportMapping', { hints }))}>
        Save this mapping
      </button>
    </div>
  </div>
</Panel>

<style>
  input[type='checkbox'] {
    justify-self: start;
  }
</style>
