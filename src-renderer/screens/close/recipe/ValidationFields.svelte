<script lang="ts">
  import { DEFAULT_VALIDATION, sobolPaths } from '../../../../src-engine/simulation/options.ts';
  import type { Recipe } from '../../../../src-main/records/recipe.ts';
  import NumberField from '../../../parts/NumberField.svelte';
  import { VALIDATION_FIELDS } from '../../../state/validation-fields.ts';
  import { changed } from './changes.ts';
  import GeneratorChoice from './GeneratorChoice.svelte';

  type Options = Recipe['validation'];
  let {
    options = $bindable(),
    house,
    scaled = false,
  }: { options: Options; house?: Options; scaled?: boolean } = $props();
  const usual = $derived({ ...DEFAULT_VALIDATION, ...sobolPaths(scaled), ...house });
  // Two are among the house tolerances, and show here only if a file put them here.
  const fields = $derived(
    ([['paths', 'Paths', true], ['seed', 'Seed', true], ...VALIDATION_FIELDS] as const).filter(
      ([name]) => (name !== 'martingaleToleranceBp' && name !== 'fitToleranceBp') || options?.[name] !== undefined,
    ),
  );
</script>

<div class="row labelled">
  <GeneratorChoice
    usual={usual.generator}
    bind:generator={() => options?.generator, (generator) => (options = changed(options, { generator }))}
  />
  {#each fields as [name, label, whole] (name)}
    <label>
      {label}<NumberField
        {whole}
        placeholder={String(usual[name])}
        bind:value={() => options?.[name], (value) => (options = changed(options, { [name]: value }))}
      />
    </label>
  {/each}
</div>
