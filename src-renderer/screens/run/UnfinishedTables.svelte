<script lang="ts">
  import { sizeText } from '../../state/amounts.ts';
  import { call } from '../../state/client.ts';
  import { attempt } from '../../state/notices.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';

  const { run }: { run: number } = $props();
  const found = new Query(() => call('listUnfinishedBatches', { run }));
  const discard = (key: string): Promise<void> =>
    attempt(() => call('discardUnfinishedBatch', { run, key }).then(() => found.refresh()));
</script>

{#each found.value ?? [] as { key, table, search, nearBase, bytes, resumable, version } (key)}
  <div class="warning row">
    <span class="grow">
      <b>{table.name} is unfinished</b> ({search} search{nearBase ? ', near the base' : ''}; {sizeText(bytes)} of results
      so far).
      {resumable
        ? 'Choose it again under “Run my own table” to go on where it stopped.'
        : `Swapfit ${version} started it, and this release would start from the first stress.`}
    </span>
    <button type="button" onclick={() => discard(key)}>Discard what was done</button>
  </div>
{/each}
