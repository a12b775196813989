<script lang="ts">
  import { DEFAULT_TOLERANCES } from '../../../../src-engine/calibration/result/tolerances.ts';
  import { MODEL_PARAMETERS } from '../../../../src-engine/model/parameters.ts';
  import type { Recipe } from '../../../../src-main/records/recipe.ts';
  import NumberField from '../../../parts/NumberField.svelte';
  import { changed } from './changes.ts';

  type Tolerances = Recipe['tolerances'];
  /** `house` is what applies where a currency says nothing. */
  let { tolerances = $bindable(), house }: { tolerances: Tolerances; house?: Tolerances } = $props();
  const LIMITS = [
    ['rmseBp', 'RMSE (bp)'],
    ['worstErrorBp', 'Worst quote (bp)'],
    ['martingaleBp', 'Martingale (bp of yield)'],
  ] as const;
</script>

<div class="row labelled">
  {#each LIMITS as [name, label] (name)}
    <label>
      {label}<NumberField
        placeholder={String(house?.[name] ?? DEFAULT_TOLERANCES[name])}
        bind:value={() => tolerances?.[name], (limit) => (tolerances = changed(tolerances, { [name]: limit }))}
      />
    </label>
  {/each}
</div>
<p class="quiet">The largest move of each parameter from last quarter, in its own units:</p>
<div class="row labelled">
  {#each MODEL_PARAMETERS as name (name)}
    <label>
      {name}<NumberField
        label="Largest move of {name}"
        width={56}
        placeholder={String(house?.parameterMoves?.[name] ?? 'none')}
        bind:value={
          () => tolerances?.parameterMoves?.[name],
          (limit) =>
            (tolerances = changed(tolerances, {
              parameterMoves: changed(tolerances?.parameterMoves, { [name]: limit }),
            }))
        }
      />
    </label>
  {/each}
</div>
