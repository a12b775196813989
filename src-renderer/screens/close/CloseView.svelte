<script lang="ts" module>
  import { Job } from '../../state/job.svelte.ts';

  const rechecking = new Job('the recomputing of a close');
</script>

<script lang="ts">
  import { standingApproval } from '../../../src-engine/exhibits/sign-off.ts';
  import type { CallOutput } from '../../../src-main/api/application.ts';
  import FileButton from '../../parts/FileButton.svelte';
  import JobStatus from '../../parts/JobStatus.svelte';
  import SignOff from '../../parts/SignOff.svelte';
  import VerdictTag from '../../parts/VerdictTag.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { call } from '../../state/client.ts';
  import { momentText } from '../../state/moment.ts';
  import { attempt, exporting } from '../../state/notices.svelte.ts';
  import { go } from '../../state/route.svelte.ts';
  import { arrivals } from './arrivals.svelte.ts';
  import CloseList from './CloseList.svelte';
  import CurrencyChange from './CurrencyChange.svelte';
  import { closeDraft } from './draft.svelte.ts';
  import Findings from './Findings.svelte';
  import Overview from './Overview.svelte';

  interface Props {
    stored: CallOutput<'getClose'>;
    closes: CallOutput<'listCloses'>;
    onchange: () => Promise<void>;
  }
  const { stored, closes, onchange }: Props = $props();
  const { id, seal, close, log, runIds, recheck, warnings } = $derived(stored);
</script>

<div class="row">
  <h1>{close.recipe.name}</h1>
  <VerdictTag verdict={close.verdict} />
  {#if standingApproval(log)}<span class="tag success">Approved</span>{/if}
  <span class="grow"></span>
  {#if closes.length > 1}
    <select aria-label="Close shown" bind:value={() => id, (other) => go('close', other)}>
      {#each closes as entry (entry.id)}<option value={entry.id}>{entry.name}, #{entry.id}</option>{/each}
    </select>
  {/if}
  <button
    type="button"
    title="Change the recipe or a file, and run this quarter again. This close stays as it is."
    onclick={() => attempt(() => closeDraft.reopen(id))}
  >
    Change and run again
  </button>
  <button
    type="button"
    title="Compute the fits, stresses and validations again from the pack's own files"
    disabled={rechecking.running}
    onclick={() => rechecking.run('recheckClose', { id }).then(onchange)}
  >
    Recompute
  </button>
  <button type="button" class="primary" onclick={() => exporting(() => call('exportPack', { id }))}>
    Save the pack
  </button>
</div>
<p class="quiet origin">
  Valued at {close.recipe.date}, made {momentText(close.createdAt)}{close.previous
    ? `, compared with ${close.previous.name}`
    : ''}
</p>
<JobStatus job={rechecking} />
<div class="card row drop">
  <p class="grow">
    <b>Drop the next quarter's files here</b> to roll this close forward, or a pack to check it and take in its sign-offs.
  </p>
  <FileButton label="Choose files" multiple onfiles={(files) => arrivals.take(files)} />
  <FileButton label="Open a pack" onfiles={(files) => arrivals.take(files)} />
</div>
<Overview {close} {runIds} />
<Findings {close} {warnings} />

<h2>Sign-off</h2>
{#if recheck}
  {@const when = `Recomputed here on ${momentText(recheck.createdAt)}, by Swapfit ${recheck.version}`}
  {#if recheck.problems.length === 0}<p class="success"><b>{when}: the figures agree.</b> {stored.notRechecked}</p>
  {:else}
    <p class="error" role="alert"><b>{when}: the figures differ.</b></p>
    <Warnings warnings={recheck.problems} />
  {/if}
{/if}
<SignOff {log} verdict={close.verdict} onsign={(signing) => call('signClose', { id, seal, ...signing }).then(onchange)}>
  <p>You sign the pack of {close.recipe.name}. Its verdict is <VerdictTag verdict={close.verdict} /></p>
  <p class="quiet seal">Seal: {seal}</p>
</SignOff>

<CurrencyChange {close} />
<CloseList {closes} shown={id} />

<style>
  .drop {
    border: 2px dashed var(--edge);
    padding-block: 6px;
  }
  h2 {
    font-size: 15px;
    margin-top: 6px;
  }
  select {
    max-width: 240px;
  }
  .origin {
    margin-top: -8px;
  }
  .seal {
    overflow-wrap: anywhere;
  }
</style>
