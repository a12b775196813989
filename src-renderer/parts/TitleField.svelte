<script lang="ts">
  import { attempt } from '../state/notices.svelte.ts';

  const {
    label,
    value,
    locked,
    onrename,
  }: { label: string; value: string; locked?: boolean; onrename: (name: string) => Promise<unknown> } = $props();

  function changed({ currentTarget: input }: Event & { currentTarget: HTMLInputElement }): void {
    if (input.value.trim() === '') input.value = value;
    else void attempt(() => onrename(input.value));
  }
</script>

<h1 class="unseen">{value}</h1>
<input
  class="grow"
  aria-label={label}
  title={locked ? 'Sealed by its approval' : 'Click to rename'}
  readonly={locked}
  maxlength="200"
  {value}
  onchange={changed}
/>

<style>
  input {
    font-size: 18px;
    font-weight: 600;
    background: none;
    border-color: transparent;
    padding: 0 4px;
    margin-left: -5px;
    text-overflow: ellipsis;
  }
  input:hover,
  input:focus {
    border-color: var(--edge);
    background: var(--panel);
  }
</style>
