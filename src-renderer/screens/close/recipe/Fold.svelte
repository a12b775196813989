<script lang="ts">
  import type { Snippet } from 'svelte';

  /** `holds` says what is chosen inside, so that nothing acts unseen. */
  const { title, holds, children }: { title: string; holds?: string; children: Snippet } = $props();
</script>

<details>
  <summary>{title} <span class="quiet">{holds}</span></summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  span {
    font-weight: 400;
    margin-left: 6px;
  }
</style>
