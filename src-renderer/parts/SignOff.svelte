<script lang="ts">
  import type { Snippet } from 'svelte';
  import { signOffTable, standingApproval, type SignOffAction } from '../../src-engine/exhibits/sign-off.ts';
  import type { Outcome } from '../../src-engine/simulation/validation.ts';
  import type { Signing, SignOff } from '../../src-main/records/sign-off.ts';
  import SignOffDialog from './SignOffDialog.svelte';
  import TablePanel from './TablePanel.svelte';

  interface Props {
    log: readonly SignOff[];
    /** Absent where nothing was validated. */
    verdict?: Outcome;
    /** What it throws is shown in the dialog. */
    onsign: (signing: Signing) => Promise<unknown>;
    /** What a signer should know, for the dialog. */
    children?: Snippet;
  }
  const { log, verdict, onsign, children }: Props = $props();
  const approval = $derived(standingApproval(log));
  let action = $state<SignOffAction>();
</script>

<div class="card row">
  <p class="grow">
    {#if approval}Approved{approval.unnamed ? ' before names were recorded' : ` by ${approval.name}`}.
    {:else}{log.length > 0 ? 'Not approved.' : 'Nobody has signed yet.'}{/if}
  </p>
  {#if !approval}<button type="button" onclick={() => (action = 'prepared')}>Sign as preparer</button>{/if}
  <button type="button" onclick={() => (action = 'reviewed')}>Sign as reviewer</button>
  <button type="button" onclick={() => (action = approval ? 'withdrawn' : 'approved')}>
    {approval ? 'Withdraw approval' : 'Approve'}
  </button>
</div>
{#if log.length > 0}<div class="log"><TablePanel table={signOffTable(log)} /></div>{/if}
{#if action}<SignOffDialog {action} {verdict} {onsign} {children} onclose={() => (action = undefined)} />{/if}

<style>
  .log :global(td:is(:nth-child(5), :nth-child(6))) {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
