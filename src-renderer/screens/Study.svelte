<script lang="ts" module>
  import { DEFAULT_STUDY, type MethodName } from '../../src-engine/calibration/problem/settings.ts';
  import { Job } from '../state/job.svelte.ts';

  const job = new Job('the study');
  const design: { starts: number; methods: MethodName[]; ownSettings: boolean } = $state({
    starts: DEFAULT_STUDY.starts,
    methods: [...DEFAULT_STUDY.methods],
    ownSettings: false,
  });
</script>

<script lang="ts">
  import { METHOD_DESCRIPTIONS } from '../../src-engine/calibration/problem/wording.ts';
  import { cautionsOf } from '../../src-engine/exhibits/basis.ts';
  import { studySettingsFacts, studyTables } from '../../src-engine/exhibits/study.ts';
  import { boxPlot } from '../drawing/box-plot.ts';
  import CanvasPanel from '../parts/CanvasPanel.svelte';
  import EarlierChoice from '../parts/EarlierChoice.svelte';
  import JobStatus from '../parts/JobStatus.svelte';
  import Loaded from '../parts/Loaded.svelte';
  import MarketChoice from '../parts/MarketChoice.svelte';
  import NumberField from '../parts/NumberField.svelte';
  import TablePanel from '../parts/TablePanel.svelte';
  import Warnings from '../parts/Warnings.svelte';
  import { chosenMarket } from '../state/chosen-market.ts';
  import { call } from '../state/client.ts';
  import { exporting } from '../state/notices.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { go, idOf, route } from '../state/route.svelte.ts';
  import { plan } from './calibrate/plan.svelte.ts';

  const found = new Query(async () => {
    void job.finished;
    const [, market, id] = route.parts;
    const { markets, snapshot } = await chosenMarket(market);
    return {
      markets,
      market: snapshot?.id,
      cautions: snapshot ? cautionsOf(snapshot.market) : [],
      studies: snapshot && (await call('getStudies', { market: snapshot.id, id: idOf(id) })),
    };
  });

  async function submit(event: SubmitEvent, market: number): Promise<void> {
    event.preventDefault();
    go('study', market);
    const methods = DEFAULT_STUDY.methods.filter((name) => design.methods.includes(name));
    await job.run('study', { market, starts: design.starts, methods, settings: design.ownSettings ? plan.chosen : {} });
  }
</script>

<Loaded query={found}>
  {#snippet children({ markets, market, cautions, studies })}
    {#if market && studies}
      <form class="stack" onsubmit={(event) => submit(event, market)}>
        <div class="row">
          <h1>Study</h1>
          <MarketChoice {markets} id={market} screen="study" />
          <span class="grow"></span>
          <label><input type="checkbox" bind:checked={design.ownSettings} />With the settings under Calibrate</label>
          <NumberField label="Starts" required whole width={60} bind:value={design.starts} /><span>starts</span>
          <button class="primary" disabled={job.running}>Run the study</button>
        </div>
        <div class="card methods" role="group" aria-label="Methods">
          {#each DEFAULT_STUDY.methods as name (name)}
            <label>
              <input type="checkbox" value={name} bind:group={design.methods} />{name}<span class="quiet">
                {METHOD_DESCRIPTIONS[name]}
              </span>
            </label>
          {/each}
        </div>
      </form>
      <JobStatus {job} />
      <Warnings warnings={cautions} />
      {#if studies.shown}
        {@const { id, body } = studies.shown}
        <div class="row">
          <EarlierChoice
            label="Study shown"
            entries={studies.entries}
            shown={id}
            onchoose={(chosen) => go('study', market, chosen)}
          />
          <button type="button" onclick={() => exporting(() => call('exportStudy', { id }))}>Export workbook</button>
        </div>
        {#key id}
          <CanvasPanel
            title="Objective at the end of each start"
            note="Boxes span the quartiles, with the median in orange. Whiskers reach the extremes, each dot is one start, and the dashed line is the best fit."
            configure={() => boxPlot(body)}
            height={330}
          />
        {/key}
        {#each [...studyTables(body), studySettingsFacts(body.settings)] as table (table.title)}<TablePanel
            {table}
            sortable
          />{/each}
      {:else if !job.running}
        <div class="card empty">
          <h2>No study of this market yet</h2>
          <p class="quiet">
            A study runs each published method, and Swapfit's own, from the same random starts.<br />It shows how well
            they fit, and how much that depends on the start. All methods on 100 starts take a minute or two.
          </p>
        </div>
      {/if}
    {:else}<div class="card empty">
        <h1>No market to study</h1>
        <a class="button primary" href="#/markets/import">Import a market</a>
      </div>{/if}
  {/snippet}
</Loaded>

<style>
  .methods {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(350px, 1fr));
    gap: 5px 12px;
  }
</style>
