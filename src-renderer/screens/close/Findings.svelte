<script lang="ts">
  import type { Close } from '../../../src-main/records/close.ts';
  import Panel from '../../parts/Panel.svelte';
  import Scroller from '../../parts/Scroller.svelte';
  import VerdictTag from '../../parts/VerdictTag.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { inAppWords } from '../../state/hint-labels.ts';

  /** `warnings` are of the pack's files. */
  const { close, warnings }: { close: Close; warnings: readonly string[] } = $props();
  let all = $state(false);
  const checks = $derived(
    close.economies.flatMap(({ currency, runs }) =>
      runs.flatMap((run) => run.checks.map((check) => ({ ...check, of: `${currency}, ${run.name}` }))),
    ),
  );
  const open = $derived(
    ['failed', 'inconclusive'].flatMap((worst) => checks.filter(({ verdict }) => verdict === worst)),
  );
  const ofData = $derived([
    ...(close.dataWarnings ?? []),
    ...close.economies.flatMap(({ currency, dataWarnings }) => dataWarnings.map((text) => `${currency}: ${text}`)),
  ]);
</script>

{#each close.economies as { currency, error }, index (index)}
  {#if error}<p class="error" role="alert"><b>{currency} did not run.</b> {inAppWords(error)}</p>{/if}
{/each}
{#if ofData.length > 0}<Panel title="Check the data"><Warnings warnings={ofData} /></Panel>{/if}
{#if warnings.length > 0}<Panel title="Check the pack's files"><Warnings {warnings} /></Panel>{/if}
{#if checks.length > 0}
  <Panel
    title={open.length > 0
      ? `${open.length} of ${checks.length} checks did not pass`
      : `All ${checks.length} checks passed`}
  >
    {#snippet tools()}<label><input type="checkbox" bind:checked={all} />Show those that passed</label>{/snippet}
    {#if all || open.length > 0}
      <Scroller label="Checks" height="260px">
        <table>
          <thead>
            <tr>
              {#each ['Run', 'Check', 'Verdict', 'Why'] as label (label)}<th scope="col">{label}</th>{/each}
            </tr>
          </thead>
          <tbody>
            {#each all ? checks : open as { of, name, verdict, text }, index (index)}
              <tr>
                <td class="short">{of}</td><td class="short">{name}</td><td class="short">
                  <VerdictTag {verdict} />
                </td><td>{inAppWords(text)}</td>
              </tr>
            {/each}
          </tbody>
        </table>
      </Scroller>
    {/if}
  </Panel>
{/if}

<style>
  td {
    vertical-align: top;
  }
  .short {
    width: 1%;
    white-space: nowrap;
  }
</style>
