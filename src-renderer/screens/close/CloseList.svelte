<script lang="ts">
  import type { CallOutput } from '../../../src-main/api/application.ts';
  import Panel from '../../parts/Panel.svelte';
  import VerdictTag from '../../parts/VerdictTag.svelte';
  import { momentText } from '../../state/moment.ts';
  import { closeDraft } from './draft.svelte.ts';

  const { closes, shown }: { closes: CallOutput<'listCloses'>; shown: number } = $props();
  const COLUMNS = ['Close', 'Valuation date', 'Currencies', 'Verdict', 'Last sign-off', 'Made'];
</script>

<Panel title="All closes">
  {#snippet tools()}<button type="button" onclick={() => closeDraft.start()}>
      Start from another recipe
    </button>{/snippet}
  <table>
    <thead>
      <tr>
        {#each COLUMNS as label (label)}<th scope="col">{label}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each closes as { id, name, date, currencies, verdict, lastSignOff, createdAt } (id)}
        <tr>
          <td>
            {#if id === shown}<b>{name}</b>{:else}<a href="#/close/{id}">{name}</a>{/if}
          </td>
          <td>{date}</td>
          <td>{currencies}</td>
          <td><VerdictTag {verdict} /></td>
          <td>{lastSignOff ?? 'none'}</td>
          <td>{momentText(createdAt)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</Panel>
