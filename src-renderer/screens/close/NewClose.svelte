<script lang="ts">
  import type { CallOutput } from '../../../src-main/api/application.ts';
  import FileButton from '../../parts/FileButton.svelte';
  import JobStatus from '../../parts/JobStatus.svelte';
  import Question from '../../parts/Question.svelte';
  import { call } from '../../state/client.ts';
  import { momentText } from '../../state/moment.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { go, route } from '../../state/route.svelte.ts';
  import { arrivals, closing } from './arrivals.svelte.ts';
  import { closeDraft, type Doubt } from './draft.svelte.ts';
  import Places from './Places.svelte';
  import RecipeEditor from './recipe/RecipeEditor.svelte';

  const { closes }: { closes: CallOutput<'listCloses'> } = $props();
  const { recipe, files, doubts, editing, rolled, previous: chosen } = $derived(closeDraft.now);
  let editor: RecipeEditor | undefined = $state();

  const earlier = $derived(closes.filter(({ date }) => date < recipe.date));
  const previous = $derived(chosen ?? (earlier.find(({ id }) => id === rolled?.from) ?? earlier.at(0))?.id ?? 0);

  /** As text, so that the files are read again only when something changes that bears on them. */
  const toRead = $derived(
    JSON.stringify({
      files,
      recipe: {
        name: 'Draft',
        date: recipe.date,
        economies: recipe.economies.map(({ currency, vols, curve, mapping, stresses, exports }) => ({
          ...{ currency, vols, curve, mapping, stresses, exports },
        })),
      },
    }),
  );
  const read = new Query(() => call('readCloseDraft', JSON.parse(toRead)));
  const questions = $derived(
    (read.value ?? []).flatMap(({ currency, obstacles }) =>
      obstacles.flatMap(({ question }) => (question ? [{ currency, ...question }] : [])).slice(0, 1),
    ),
  );
  const unready = $derived(read.value?.filter(({ ready }) => !ready).map(({ currency }) => currency) ?? []);
  const asking = $derived(doubts.length + questions.length > 0);
  const blocked = $derived(closing.running || read.pending || asking || unready.length === recipe.economies.length);

  type Answer = { label: string; choose: () => void };

  function answersTo(doubt: Doubt): Answer[] {
    const asItIs = (label: string): Answer => ({ label, choose: () => closeDraft.settle(doubt) });
    if (doubt.about === 'file') return [asItIs('Yes')];
    const answers = doubt.candidates.map((label) => ({ label, choose: () => closeDraft.settle(doubt, label) }));
    if (doubt.about === 'date')
      return [...answers, ...(answers.some(({ label }) => label === recipe.date) ? [] : [asItIs(recipe.date)])];
    if (doubt.place?.carried) return [...answers, asItIs("Keep last quarter's")];
    return answers.length > 0 ? answers : [asItIs('Go on without it')];
  }

  async function run(): Promise<void> {
    if (editor && !editor.reportValidity()) return;
    const ran = closeDraft.held;
    const id = await closing.run('runClose', { recipe, files: [...files], previous: previous || undefined });
    if (!id) return;
    if (closeDraft.held === ran) closeDraft.held = undefined;
    if (route.parts[0] === 'close') return go('close', id);
    route.last.close = `#/close/${id}`;
    notices.add({ text: `The close ${ran?.recipe.name} has run. It is under Close.` });
  }
</script>

<div class="row">
  <h1>{recipe.name || 'A new close'}</h1>
  <span class="grow quiet">{recipe.date ? `Valued at ${recipe.date}, not` : 'Not'} run yet</span>
  {#if closes.length > 0}
    <label>
      Last quarter<select
        disabled={closing.running}
        bind:value={() => previous, (id) => closeDraft.set({ previous: id })}
      >
        <option value={0}>none</option>
        {#each closes as { id, name, createdAt } (id)}
          <option value={id}>{name}, made {momentText(createdAt)}</option>
        {/each}
      </select>
    </label>
  {/if}
  <button type="button" disabled={closing.running} onclick={() => (closeDraft.discard(), go('close'))}>Discard</button>
  {#if !editing}
    <button type="button" disabled={closing.running} onclick={() => closeDraft.set({ editing: true })}>
      Edit the recipe
    </button>
  {/if}
  <button type="button" class="primary" disabled={blocked} onclick={run}>Run the close</button>
</div>
<JobStatus job={closing} />
<div class="stack" inert={closing.running}>
  {#each doubts as doubt (doubt)}<Question prompt={doubt.text} answers={answersTo(doubt)} />{/each}
  {#each questions as { currency, prompt, candidates } (currency)}
    <Question
      prompt="{currency}: {prompt}"
      answers={candidates.map(({ label, hints }) => ({
        label,
        choose: () => closeDraft.addToMapping(currency, hints),
      }))}
    />
  {/each}
  {#if !asking && unready.length > 0 && unready.length < recipe.economies.length}
    <p class="warning" role="status">
      If you run the close now, {unready.join(' and ')} will fail, and the rest will run.
    </p>
  {/if}
  <div class="card row drop">
    <p class="grow">
      <b>Drop {files.length > 0 ? 'more' : "this quarter's"} files here.</b>
      {#if files.length > 0}At hand: {files.map(({ name }) => name.split('/').at(-1)).join(', ')}.
      {:else}Vols and curves, and any table of stresses or template.{/if}
    </p>
    <FileButton label="Add files" multiple onfiles={(added) => arrivals.take(added)} />
  </div>
  {#if read.value}<Places readings={read.value} />
  {:else if read.error && recipe.date && recipe.economies.every(({ currency, vols, curve }) => currency.length === 3 && curve && vols.every(Boolean))}
    <p class="error" role="alert">{read.error}</p>
  {:else if read.pending && !editing}<p class="card empty quiet" role="status">Reading…</p>{/if}
  {#if editing}
    <RecipeEditor
      bind:this={editor}
      files={files.map(({ name }) => name)}
      bind:recipe={() => recipe, (edited) => closeDraft.set({ recipe: edited })}
    />
  {/if}
</div>

<style>
  .drop {
    border: 2px dashed var(--edge);
    overflow-wrap: anywhere;
  }
  select {
    max-width: 340px;
  }
</style>
