<script lang="ts">
  import FileButton from '../../parts/FileButton.svelte';
  import Panel from '../../parts/Panel.svelte';
  import Question from '../../parts/Question.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { call } from '../../state/client.ts';
  import { inAppWords } from '../../state/hint-labels.ts';
  import { attempt, exporting } from '../../state/notices.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { go } from '../../state/route.svelte.ts';
  import { plan } from '../calibrate/plan.svelte.ts';
  import { draft } from './draft.svelte.ts';
  import HintFields from './HintFields.svelte';
  import SheetPreview from './SheetPreview.svelte';

  const preview = new Query(async () =>
    draft.files.length > 0 ? call('previewImport', { files: draft.files, hints: draft.hints }) : undefined,
  );
  const seen = $derived(preview.value);
  let name = $state('');
  let saving = $state(false);

  function pasted(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (event.target instanceof HTMLInputElement || text.trim() === '') return;
    void attempt(() => draft.paste(text));
  }

  async function save(next: 'markets' | 'calibrate'): Promise<void> {
    saving = true;
    await attempt(async () => {
      const currency = seen?.ready?.currency;
      const id = await call('saveMarket', { files: draft.files, hints: draft.hints, name: name.trim() || undefined });
      go(next, id);
      draft.clear();
      if (next === 'markets') return;
      plan.turnTo({ currency });
      void plan.calibrate(id);
    });
    saving = false;
  }
</script>

<svelte:window onpaste={pasted} />

<div class="row">
  <h1 class="grow">Import a market</h1>
  {#if draft.files.length > 0}
    {@const blocked = !seen?.ready || preview.pending || saving}
    <button type="button" onclick={() => draft.clear()}>Start again</button>
    <input
      class="name"
      aria-label="Name of the market"
      maxlength="200"
      placeholder={seen?.ready?.name ?? 'Name'}
      bind:value={name}
    />
    <button type="button" disabled={blocked} onclick={() => save('markets')}>Save market</button>
    <button type="button" class="primary" disabled={blocked} onclick={() => save('calibrate')}>
      Save and calibrate
    </button>
  {/if}
</div>

{#if draft.files.length === 0}
  <div class="card empty drop">
    <h2>Drop your swaption vols and your curve here</h2>
    <p class="quiet">
      Workbooks, CSV, Bloomberg and ORE exports, and EIOPA's workbook, as they are.<br />Or copy a range in Excel, with
      its labels, and press Ctrl+V.
    </p>
    <FileButton label="Choose files" multiple primary onfiles={(files) => draft.add(files)} />
    <button type="button" class="plain link" onclick={() => exporting(() => call('exportImportTemplate', {}))}>
      Get an empty template
    </button>
  </div>
{:else}
  <div class="aside">
    <div class="stack">
      {#if preview.error}<p class="error" role="alert">{preview.error}</p>{/if}
      {#each seen?.obstacles ?? [] as { message, question }, index (index)}
        {#if question}
          <Question
            prompt={question.prompt}
            answers={question.candidates.map(({ label, hints }) => ({
              label,
              choose: () => Object.assign(draft.hints, hints),
            }))}
          />
        {:else}<p class="error" role="alert">{inAppWords(message)}</p>{/if}
      {/each}
      {#if seen?.ready}
        <p class="success" role="status">
          Ready: {[
            `${seen.ready.quotes} quotes and a curve`,
            seen.ready.currency,
            seen.ready.date ?? 'no valuation date found',
            seen.ready.basis,
          ]
            .filter(Boolean)
            .join(', ')}.
        </p>
      {:else if seen?.missing.length}<p class="warning" role="status">
          Add the {seen.missing.join(' and the ')}: drop a file, choose one, or paste a range.
        </p>{/if}
      <Warnings warnings={seen?.warnings ?? []} guesses={seen?.guesses} />
      {#if seen}<SheetPreview files={seen.files} obstacles={seen.obstacles} />{:else if preview.pending}<p
          class="card empty quiet"
          role="status"
        >
          Reading…
        </p>{/if}
    </div>
    <div class="stack">
      <Panel title="Files">
        {#snippet tools()}<FileButton label="Add files" multiple onfiles={(files) => draft.add(files)} />{/snippet}
        {#each draft.files as entry, index (entry.file)}
          <div class="row file">
            <span class="grow">{entry.name}</span>
            <select
              aria-label="Use of {entry.name}"
              bind:value={
                () => entry.role ?? seen?.files[index]?.role ?? 'vols',
                (role) => role !== (entry.role ?? seen?.files[index]?.role ?? 'vols') && (entry.role = role)
              }
            >
              <option value="vols">Vols</option><option value="curve">Curve</option><option value="both">Both</option>
            </select>
            <button
              type="button"
              class="plain"
              aria-label="Remove {entry.name}"
              onclick={() => draft.files.splice(index, 1)}
            >
              Remove
            </button>
          </div>
          {#each seen?.understood.filter(({ file }) => file === entry.name).slice(0, 6) ?? [] as table, place (place)}
            <p class="quiet read">
              {table.sheet}
              {table.range}: {table.count}
              {[table.content, table.unit].filter(Boolean).join(', ')}
            </p>
          {/each}
        {/each}
      </Panel>
      <HintFields bind:hints={draft.hints} dates={seen?.dates} countries={seen?.countries} detected={seen?.detected} />
    </div>
  </div>
{/if}

<style>
  .drop {
    border: 2px dashed var(--edge);
    padding: 110px 20px;
  }
  .drop h2 {
    font-size: 16px;
  }
  .name {
    width: 340px;
  }
  .file {
    margin-top: 6px;
    overflow-wrap: anywhere;
  }
  .read {
    font-size: 12px;
    padding-left: 10px;
  }
</style>
