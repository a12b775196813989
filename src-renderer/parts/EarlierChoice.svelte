<script lang="ts">
  import { momentText } from '../state/moment.ts';

  interface Props {
    label: string;
    /** Newest first. */
    entries: readonly { id: number; createdAt: string; summary: string }[];
    shown: number;
    onchoose: (id: number) => void;
  }
  const { label, entries, shown, onchoose }: Props = $props();
</script>

<select aria-label={label} value={shown} onchange={({ currentTarget }) => onchoose(Number(currentTarget.value))}>
  {#each entries as { id, createdAt, summary }, index (id)}<option value={id}>
      No. {entries.length - index}, {momentText(createdAt)}: {summary}
    </option>{/each}
</select>
