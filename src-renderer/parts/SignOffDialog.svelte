<script lang="ts">
  import type { Snippet } from 'svelte';
  import { doubtOf, NOT_A_SIGNATURE, type SignOffAction } from '../../src-engine/exhibits/sign-off.ts';
  import type { Outcome } from '../../src-engine/simulation/validation.ts';
  import type { Signing } from '../../src-main/records/sign-off.ts';
  import { choiceOf, remember } from '../state/choices.svelte.ts';
  import { messageOf } from '../state/notices.svelte.ts';
  import Dialog from './Dialog.svelte';

  interface Props {
    action: SignOffAction;
    verdict?: Outcome;
    /** What it throws is shown in the dialog, which stays open. */
    onsign: (signing: Signing) => Promise<unknown>;
    onclose: () => void;
    /** What the signer should know. */
    children?: Snippet;
  }
  const { action, verdict, onsign, onclose, children }: Props = $props();

  const WORDS = {
    prepared: ['Sign as the preparer', 'Record preparation'],
    reviewed: ['Sign as the reviewer', 'Record review'],
    approved: ['Approve?', 'Record approval'],
    withdrawn: ['Withdraw the approval?', 'Record withdrawal'],
  };
  const doubt = $derived(action === 'approved' ? doubtOf(verdict) : undefined);
  let name = $state(choiceOf('signer') ?? '');
  let comment = $state('');
  let reason = $state('');
  let busy = $state(false);
  let error = $state<string>();

  async function sign(): Promise<void> {
    if (busy) return;
    busy = true;
    try {
      await onsign({ action, name, comment, reason: doubt && reason });
      remember('signer', name.trim());
      onclose();
    } catch (caught) {
      error = messageOf(caught);
    } finally {
      busy = false;
    }
  }

  /** The second half of a double click that opened this dialog is no answer to it. */
  function ignoreRepeat(event: MouseEvent): void {
    if (event.detail > 1) event.preventDefault();
  }
</script>

<Dialog title={WORDS[action][0]} {onclose}>
  <form class="stack" onsubmit={(event) => (event.preventDefault(), sign())}>
    {#if action === 'withdrawn'}
      <p>
        The approval stays in the log, with your withdrawal after it. This cannot be undone, but you can approve again.
      </p>
    {:else}{@render children?.()}{/if}
    <label>Your name<input required maxlength="200" bind:value={name} /></label>
    {#if doubt}
      <label>
        Reason for approving, although it {doubt}. The report prints it.
        <textarea required rows="2" maxlength="10000" bind:value={reason}></textarea>
      </label>
    {/if}
    <label>Comment, if any<textarea rows="2" maxlength="10000" bind:value={comment}></textarea></label>
    <p class="quiet">Your system account and the time are recorded too. {NOT_A_SIGNATURE}</p>
    {#if error}<p class="error" role="alert">{error}</p>{/if}
    <div class="row">
      <span class="grow"></span>
      <button type="button" onclick={onclose}>Cancel</button>
      <button class="primary" onclick={ignoreRepeat}>{WORDS[action][1]}</button>
    </div>
  </form>
</Dialog>

<style>
  label {
    display: grid;
    gap: 3px;
  }
  textarea {
    resize: vertical;
  }
</style>
