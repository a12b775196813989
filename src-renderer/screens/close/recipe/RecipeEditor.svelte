<script lang="ts">
  import { untrack } from 'svelte';
  import type { Economy, Recipe } from '../../../../src-main/records/recipe.ts';
  import FileButton from '../../../parts/FileButton.svelte';
  import Panel from '../../../parts/Panel.svelte';
  import { call, stage } from '../../../state/client.ts';
  import { exporting, notices } from '../../../state/notices.svelte.ts';
  import { amended, limitsOf, NEW_ECONOMY } from './changes.ts';
  import EconomyEditor from './EconomyEditor.svelte';
  import Fold from './Fold.svelte';
  import ToleranceFields from './ToleranceFields.svelte';
  import ValidationFields from './ValidationFields.svelte';

  /** `files` are the names of the files at hand. */
  let { recipe = $bindable(), files = [] }: { recipe: Recipe; files?: readonly string[] } = $props();
  const { economies } = $derived(recipe);
  let chosen = $state(0);
  const place = $derived(Math.min(chosen, economies.length - 1));
  let root: HTMLElement;

  // Some fields hold what is half typed. They start afresh when the recipe changes by any hand but theirs.
  let edited = untrack(() => recipe);
  let replacements = $state(0);
  $effect.pre(() => {
    if (recipe !== edited) untrack(() => ((edited = recipe), replacements++));
  });

  function set(changes: Partial<Recipe>): void {
    recipe = amended(recipe, changes);
    edited = recipe;
  }

  type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;
  const invalid = (): Field[] => [...root.querySelectorAll<Field>(':is(input, select, textarea):invalid')];

  function pointAt(field: Field | undefined): boolean {
    for (let fold = field?.closest('details'); fold; fold = fold.parentElement?.closest('details')) fold.open = true;
    return field?.reportValidity() ?? true;
  }

  /** Points at the first field that is empty or cannot be read. The recipe holds that field's last good value. */
  export function reportValidity(): boolean {
    return pointAt(invalid()[0]);
  }

  /** A mistyped number would go out of sight with its currency. A place or a name that is still empty may wait. */
  const mayLeave = (): boolean =>
    pointAt(invalid().find((field) => field.matches('.number') || !field.validity.valueMissing));

  function add(): void {
    if (!mayLeave()) return;
    set({ economies: [...economies, NEW_ECONOMY] });
    chosen = economies.length - 1;
  }

  function remove(index: number, economy: Economy): void {
    recipe = { ...recipe, economies: economies.toSpliced(index, 1) };
    notices.add({
      text: `${economy.currency || 'The currency'} was removed from the recipe.`,
      undo: async () => (recipe = { ...recipe, economies: recipe.economies.toSpliced(index, 0, economy) }),
    });
  }

  async function open([file]: File[]): Promise<void> {
    recipe = await call('openRecipe', { file: await stage(file) });
    chosen = 0;
  }

  function save(): void {
    if (reportValidity()) void exporting(() => call('exportRecipe', { recipe }));
  }
</script>

<div class="stack" bind:this={root}>
  <Panel title="Recipe">
    {#snippet tools()}
      <FileButton label="Open a recipe" onfiles={open} />
      <button type="button" onclick={save}>Save the recipe</button>
    {/snippet}
    <div class="stack">
      <div class="row labelled">
        <label>
          Name of the close<input
            required
            size="32"
            maxlength="200"
            placeholder="such as 2025 Q3"
            bind:value={() => recipe.name, (name) => set({ name })}
          />
        </label>
        <label>
          Valuation date<input required type="date" bind:value={() => recipe.date, (date) => set({ date })} />
        </label>
      </div>
      <div>
        {#key replacements}
          <Fold title="House tolerances" holds={recipe.tolerances ? 'changed' : 'default'}>
            <ToleranceFields
              house={limitsOf({ validation: recipe.validation })}
              bind:tolerances={() => recipe.tolerances, (tolerances) => set({ tolerances })}
            />
          </Fold>
          <Fold title="Validation of all currencies" holds={recipe.validation ? 'changed' : 'default'}>
            <ValidationFields bind:options={() => recipe.validation, (validation) => set({ validation })} />
          </Fold>
        {/key}
        <Fold
          title="Sign-off"
          holds={recipe.allowSelfReview ? 'the preparer may review' : 'reviewer and preparer differ'}
        >
          <label>
            <input
              type="checkbox"
              bind:checked={() => !!recipe.allowSelfReview, (on) => set({ allowSelfReview: on || undefined })}
            />One person may both prepare and review
          </label>
        </Fold>
      </div>
    </div>
  </Panel>
  <div class="row" role="group" aria-label="Currencies of the recipe">
    {#each economies as { currency }, index (index)}
      <button type="button" aria-pressed={index === place} onclick={() => mayLeave() && (chosen = index)}>
        {currency || 'New currency'}
      </button>
    {/each}
    <button type="button" class="plain" onclick={add}>Add a currency</button>
    <span class="grow"></span>
    {#if economies.length > 1}
      <button type="button" class="plain" onclick={() => remove(place, economies[place])}>
        Remove {economies[place].currency || 'this currency'}
      </button>
    {/if}
  </div>
  {#if economies.length > 0}
    {#key `${place} ${replacements}`}
      <EconomyEditor
        {files}
        house={recipe}
        bind:economy={() => economies[place], (economy) => set({ economies: economies.with(place, economy) })}
      />
    {/key}
  {/if}
</div>

<style>
  /* A default must not pass for a choice. */
  div :global(::placeholder) {
    font-style: italic;
  }
  [aria-pressed='true'] {
    background: var(--wash);
    border-color: var(--accent);
    font-weight: 600;
  }
</style>
