<script lang="ts">
  import { PARAMETER_MEANINGS } from '../../../src-engine/calibration/problem/wording.ts';
  import { ALL_PARAMETERS, type ParameterName } from '../../../src-engine/model/parameters.ts';
  import NumberField from '../../parts/NumberField.svelte';
  import type { Exploration } from './exploration.svelte.ts';

  const { draft }: { draft: Exploration } = $props();
  const STEPS = 1000;
  const USUAL_TOPS = {
    a: 0.1,
    b: 0.03,
    c: 0.4,
    d: 0.1,
    kappa: 0.5,
    theta: 2.5,
    epsilon: 1,
    rho: 0.999,
    shift: 0.3,
    v0: 2.5,
  };

  /** From the run's own value, so that the ends stay put during a drag. */
  function endsOf(name: ParameterName): readonly [number, number] {
    if (name === 'rho') return [-USUAL_TOPS.rho, USUAL_TOPS.rho];
    const top = Math.max(USUAL_TOPS[name], Number((2 * draft.run.result.parameters[name]).toPrecision(1)));
    return [1e-5, name === 'shift' ? Math.min(top, 1) : top];
  }
</script>

<div class="sliders">
  {#each ALL_PARAMETERS as name (name)}
    {@const [low, high] = endsOf(name)}
    {@const value = draft.parameters[name]}
    <span title={PARAMETER_MEANINGS[name]} class:moved={value !== draft.run.result.parameters[name]}>{name}</span>
    <input
      type="range"
      aria-label="{name} slider"
      aria-valuetext={value.toPrecision(4)}
      min="0"
      max={STEPS}
      value={Math.round((STEPS * (value - low)) / (high - low))}
      oninput={({ currentTarget }) =>
        draft.move(name, Number((low + ((high - low) * currentTarget.valueAsNumber) / STEPS).toFixed(6)))}
    />
    <NumberField
      label={name}
      required
      bind:value={() => Number(value.toFixed(6)), (typed = value) => draft.move(name, typed)}
    />
  {/each}
</div>

<style>
  .sliders {
    display: grid;
    grid-template-columns: 50px minmax(0, 1fr) 84px;
    gap: 2px 10px;
    align-items: center;
  }
  .sliders :global(input.number) {
    min-height: 24px;
    padding-block: 0;
  }
  .moved {
    font-weight: 700;
  }
</style>
