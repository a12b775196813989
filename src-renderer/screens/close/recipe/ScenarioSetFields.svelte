<script lang="ts">
  import { DEFAULT_PATHS, DEFAULT_TERMS } from '../../../../src-engine/simulation/options.ts';
  import type { Economy } from '../../../../src-main/records/recipe.ts';
  import NumberField from '../../../parts/NumberField.svelte';
  import { amended, unlessEmpty } from './changes.ts';
  import GeneratorChoice from './GeneratorChoice.svelte';

  type Choice = NonNullable<Economy['scenarioSets']>[number];
  let { choice = $bindable(), onremove }: { choice: Choice; onremove: () => void } = $props();
  const COUNTS = [
    ['paths', 'Trials'],
    ['seed', 'Seed'],
    ['stepsPerYear', 'Steps a year'],
  ] as const;
  const named = $derived(typeof choice.stresses === 'object' ? choice.stresses : undefined);

  function set(changes: Partial<Choice>): void {
    choice = amended(choice, changes);
  }
</script>

<div class="row labelled" role="group" aria-label="Scenario set">
  <label>
    Years<NumberField required whole width={56} bind:value={() => choice.years, (years) => set({ years })} />
  </label>
  {#each COUNTS as [name, label] (name)}
    <label>
      {label}<NumberField
        whole
        width={70}
        placeholder={String(DEFAULT_PATHS[name])}
        bind:value={() => choice[name], (count) => set({ [name]: count })}
      />
    </label>
  {/each}
  <GeneratorChoice
    usual={DEFAULT_PATHS.generator}
    bind:generator={() => choice.generator, (generator) => set({ generator })}
  />
  <label>
    Terms of the bonds<input
      pattern="[0-9,; ]*"
      title="Whole years, such as 1, 5, 10"
      size="22"
      placeholder={DEFAULT_TERMS.join(', ')}
      value={choice.terms?.join(', ') ?? ''}
      onchange={({ currentTarget }) =>
        currentTarget.validity.valid && set({ terms: currentTarget.value.match(/\d+/g)?.map(Number) })}
    />
  </label>
  <label>
    Made for<select
      bind:value={
        () => (named ? 'named' : choice.stresses ? 'all' : 'base'),
        (kind) => set({ stresses: kind === 'named' ? [] : kind === 'all' ? 'all' : undefined })
      }
    >
      <option value="base">The base</option><option value="all">The base and every stress</option><option value="named">
        Those that I name
      </option>
    </select>
  </label>
  {#if named}
    <label>
      Names, one to a line<textarea
        placeholder="such as base"
        required
        rows="2"
        value={named.join('\n')}
        onchange={({ currentTarget }) =>
          set({
            stresses: unlessEmpty(
              currentTarget.value
                .split('\n')
                .map((name) => name.trim())
                .filter(Boolean),
            ),
          })}></textarea>
    </label>
  {/if}
  <button type="button" class="plain" onclick={onremove}>Remove this set</button>
</div>
