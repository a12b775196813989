<script lang="ts">
  import { ESG_NEEDS_SCALES } from '../../../src-engine/exhibits/scale-gain.ts';
  import type { Choice } from '../../parts/FormatChoice.svelte';

  const { choice }: { choice: Choice } = $props();
  const AS_ROWS = 'in rows named scale_year_0, scale_forward_1 and so on';
  const CARRIERS: Readonly<Record<NonNullable<Choice['format']>, string>> = {
    xlsx: 'The workbook lists them under the parameters.',
    html: 'The report plots and lists them, and tests them on held-out quotes.',
    json: 'The JSON holds them under "scales". It has version 2, and no table of forward volatilities.',
    csv: `The CSV holds them ${AS_ROWS}.`,
    fac: 'The table holds them in rows of their own.',
    ore: "Quote lines hold no parameters. The model's vols in them include the scales.",
    run: 'The run file holds them.',
  };
</script>

<p class="warning">
  <b>This run has scales.</b>
  {choice.template ? 'A template that leaves them out is refused.' : CARRIERS[choice.format ?? 'json']}
  {ESG_NEEDS_SCALES}
</p>
