<script lang="ts">
  import { inAppWords } from '../state/hint-labels.ts';

  const { text, action, onaccept }: { text: string; action: string; onaccept: () => void } = $props();
</script>

<div class="warning row">
  <span class="grow">{inAppWords(text)}</span>
  <button type="button" onclick={onaccept}>{action}</button>
</div>

<style>
  div {
    flex-wrap: nowrap;
  }
  button {
    flex: none;
  }
</style>
