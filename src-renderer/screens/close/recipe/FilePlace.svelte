<script lang="ts">
  interface Props {
    label: string;
    path: string;
    files: readonly string[];
    optional?: boolean;
  }
  let { label, path = $bindable(), files, optional }: Props = $props();
  /** No file has this name. */
  const TYPED = '?';
  let typing = $state(false);
</script>

{#if typing || files.length === 0}
  <input
    class="grow"
    aria-label={label}
    placeholder={optional ? 'none' : 'The name or path of a file'}
    maxlength="1000"
    required={!optional}
    bind:value={path}
  />
  {#if files.length > 0}<button type="button" class="plain" onclick={() => (typing = false)}>Choose</button>{/if}
{:else}
  <select
    class="grow"
    aria-label={label}
    required={!optional}
    bind:value={() => path, (chosen) => (chosen === TYPED ? (typing = true) : (path = chosen))}
  >
    <option value="">{optional ? 'none' : 'Choose a file'}</option>
    {#each new Set(files) as name (name)}<option value={name}>{name}</option>{/each}
    {#if path && !files.includes(path)}<option value={path}>{path} (not at hand)</option>{/if}
    <option value={TYPED}>Type a path…</option>
  </select>
{/if}

<style>
  .grow {
    max-width: 420px;
  }
</style>
