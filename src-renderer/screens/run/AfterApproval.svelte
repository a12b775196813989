<script lang="ts">
  const { shown }: { shown?: { afterApproval: boolean } } = $props();
</script>

{#if shown?.afterApproval}
  <p class="warning">
    This was added after approval. The approval, and the report's verdict, rest on the sealed evidence.
  </p>
{/if}
