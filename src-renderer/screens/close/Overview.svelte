<script lang="ts">
  import type { Close } from '../../../src-main/records/close.ts';
  import { copyTable } from '../../drawing/clipboard.ts';
  import Panel from '../../parts/Panel.svelte';
  import Scroller from '../../parts/Scroller.svelte';
  import { VERDICT_LOOKS, VERDICT_WORDS } from '../../parts/VerdictTag.svelte';

  const { close, runIds }: { close: Close; runIds: readonly (number | null)[] } = $props();
  const TITLE = 'Currencies by stresses';
  const names = $derived([...new Set(close.economies.flatMap(({ runs }) => runs.map(({ name }) => name)))]);

  const copy = (): Promise<void> =>
    copyTable({
      title: TITLE,
      columns: ['Currency', 'Run', 'Verdict', 'RMSE (bp)', 'Checks'].map((label) => ({ label })),
      rows: close.economies.flatMap(({ currency, error, runs }) => [
        ...(error ? [[currency, '', VERDICT_WORDS.failed, '', error]] : []),
        ...runs.map(({ name, verdict, rmseBp, checks }) => [
          currency,
          name,
          VERDICT_WORDS[verdict],
          rmseBp,
          checks.map((check) => `${check.name}: ${check.text}`).join(' '),
        ]),
      ]),
    });
</script>

<Panel title={TITLE}>
  {#snippet tools()}<button type="button" class="plain" aria-label="Copy {TITLE}" onclick={copy}>Copy</button>{/snippet}
  <Scroller label={TITLE}>
    <table>
      <thead>
        <tr>
          <th scope="col" class="currency">Currency</th>
          {#each names as name (name)}<th scope="col">{name}</th>{:else}<th scope="col">Base</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each close.economies as { currency, runs }, index (index)}
          <tr>
            <th scope="row">{currency}</th>
            {#if runs.length === 0}
              <td class="error" colspan={Math.max(names.length, 1)}><b>Did not run.</b> The cause is given below.</td>
            {:else}
              {#each names as name (name)}
                {@const run = runs.find((one) => one.name === name)}
                {#if run}
                  <td class={VERDICT_LOOKS[run.verdict]}>
                    <a
                      href="#/run/{runIds[index]}/{run === runs[0] ? 'fit' : 'stresses'}"
                      aria-label="{currency}, {name}: {VERDICT_WORDS[run.verdict]}"
                    >
                      {VERDICT_WORDS[run.verdict]}
                    </a>
                    <div>RMSE {run.rmseBp.toFixed(2)} bp</div>
                    {#each run.checks.filter(({ verdict }) => verdict !== 'passed') as check, place (place)}
                      <div title={check.text}>{check.name}: {check.verdict}</div>
                    {/each}
                  </td>
                {:else}<td class="quiet">Not run</td>{/if}
              {/each}
            {/if}
          </tr>
        {/each}
      </tbody>
    </table>
  </Scroller>
</Panel>

<style>
  table {
    border-spacing: 3px;
  }
  th,
  td {
    border: 0;
    vertical-align: top;
  }
  thead th {
    vertical-align: bottom;
  }
  td {
    min-width: 125px;
    font-size: 12px;
    white-space: normal;
  }
  .currency {
    width: 1%;
  }
  tbody th,
  a {
    font-size: 13px;
    font-weight: 700;
    color: inherit;
    vertical-align: middle;
  }
</style>
