<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { cautionsOf, labelOf } from '../../../src-engine/exhibits/basis.ts';
  import type { SourcedMarket } from '../../../src-engine/exhibits/dossier.ts';
  import Dialog from '../../parts/Dialog.svelte';
  import FormatChoice, { type Choice } from '../../parts/FormatChoice.svelte';
  import JobStatus from '../../parts/JobStatus.svelte';
  import RunPicker from '../../parts/RunPicker.svelte';
  import Warnings from '../../parts/Warnings.svelte';
  import { Job } from '../../state/job.svelte.ts';
  import { receive } from '../../state/notices.svelte.ts';
  import ExportedScales from './ExportedScales.svelte';

  const {
    title,
    name,
    id,
    market,
    scaled,
    onclose,
  }: {
    title: string;
    name: 'exportRun' | 'exportStressFiles';
    id: number;
    market?: SourcedMarket;
    scaled?: boolean;
    onclose: () => void;
  } = $props();
  const job = new Job('an export');
  let choice = $state.raw<Choice>({ format: untrack(() => name) === 'exportRun' ? 'xlsx' : 'json' });
  onDestroy(() => job.cancel());

  async function save(): Promise<void> {
    const delivery = await job.run(name, { id, ...choice });
    if (!delivery) return;
    onclose();
    receive(delivery);
  }
</script>

<Dialog {title} {onclose}>
  {#if market}
    <p>Curve basis: <b>{labelOf(market)}</b></p>
    <Warnings warnings={cautionsOf(market)} />
  {/if}
  <FormatChoice
    bind:choice={() => choice, (chosen) => ([choice, job.error] = [chosen, undefined])}
    without={name === 'exportRun' ? [] : ['html', 'run']}
  />
  {#if scaled && !job.error}<ExportedScales {choice} />{/if}
  <JobStatus {job} />
  <div class="row">
    {#if choice.format === 'html' && !choice.template}
      <RunPicker label="Show the change from an earlier run" onpick={(earlier) => (choice = { ...choice, earlier })} />
      {#if choice.earlier}<span class="tag">Run #{choice.earlier}</span>{/if}
    {/if}
    <span class="grow"></span>
    <button type="button" class="primary" disabled={job.running} onclick={save}>Save file</button>
  </div>
</Dialog>
