<script lang="ts">
  import type { CallOutput } from '../../../src-main/api/application.ts';
  import type { FileRole } from '../../../src-main/records/recipe.ts';
  import Panel from '../../parts/Panel.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { inAppWords } from '../../state/hint-labels.ts';
  import { closeDraft } from './draft.svelte.ts';

  const { readings }: { readings: CallOutput<'readCloseDraft'> } = $props();
  const ROLES: Readonly<Record<FileRole, string>> = {
    vols: 'Vols',
    curve: 'Curve',
    stresses: 'Own stresses',
    template: 'Template',
  };
  const { files, rolled } = $derived(closeDraft.now);
  const shownAs = (name: string): string =>
    rolled?.carried.some((file) => file.name === name) ? `${name.split('/').at(-1)}, kept from last quarter` : name;
</script>

<Panel title="Each file in its place">
  {#each readings as { currency, places, obstacles, warnings, guesses, ready } (currency)}
    <div class="currency" role="group" aria-label="Files of {currency}">
      <b>{currency}</b>
      <div class="fields">
        {#each places as { role, index, path, file } (`${role} ${index}`)}
          <label>
            <span>{ROLES[role]}</span><select
              aria-label="{ROLES[role]} of {currency}{index > 0 ? `, ${index + 1}` : ''}"
              bind:value={() => file ?? '', (name) => name && closeDraft.place(currency, role, index, name)}
            >
              {#if !file}<option value="">{path}</option>{/if}
              {#each files as { name } (name)}<option value={name}>{shownAs(name)}</option>{/each}
            </select>
          </label>
        {/each}
      </div>
      <div class="stack">
        {#if ready}<p class="success">Ready: {ready.quotes} quotes and a curve, {ready.basis}.</p>{/if}
        {#each places.filter(({ file }) => !file) as { role }, index (index)}
          <p class="warning">{ROLES[role]}: the file is not at hand. Drop it here, or choose another.</p>
        {/each}
        {#each obstacles as { message, question }, index (index)}
          {#if question}<p class="warning">These files wait for your answer to the question above.</p>
          {:else}<p class="error" role="alert">{inAppWords(message)}</p>{/if}
        {/each}
        <Warnings {warnings} {guesses} />
      </div>
    </div>
  {/each}
</Panel>

<style>
  .currency {
    display: grid;
    grid-template-columns: 40px minmax(0, 2fr) minmax(0, 3fr);
    gap: 12px;
    align-items: start;
    padding: 8px 0;
    border-top: 1px solid var(--line);
  }
  b {
    padding-top: 4px;
  }
  .fields {
    grid-template-columns: 96px minmax(0, 1fr);
  }
  .stack {
    gap: 4px;
  }
</style>
