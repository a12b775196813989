<script lang="ts" module>
  import type { CallInput, CallOutput } from '../../src-main/api/application.ts';

  const PAGE = 50;
  /** Kept while the user looks at a run. */
  const filter: Omit<Required<CallInput<'listRuns'>>, 'snapshotId'> & { snapshotId?: number } = $state({
    search: '',
    show: 'all',
    sort: 'id',
    descending: true,
    offset: 0,
    limit: PAGE,
  });
</script>

<script lang="ts">
  import { labelled, withoutLabel } from '../../src-engine/exhibits/basis.ts';
  import { cellText, type Column } from '../../src-engine/exhibits/exhibit.ts';
  import { copyTable } from '../drawing/clipboard.ts';
  import FileButton from '../parts/FileButton.svelte';
  import Loaded from '../parts/Loaded.svelte';
  import Pager from '../parts/Pager.svelte';
  import Panel from '../parts/Panel.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import SortHeader from '../parts/SortHeader.svelte';
  import VerdictTag from '../parts/VerdictTag.svelte';
  import { call, stage } from '../state/client.ts';
  import { momentText } from '../state/moment.ts';
  import { attempt, notices } from '../state/notices.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { go } from '../state/route.svelte.ts';
  import { MOST_COMPARED } from '../../src-engine/exhibits/comparison.ts';

  type Entry = CallOutput<'listRuns'>['runs'][number];
  const COLUMNS: readonly (Column & { key: typeof filter.sort })[] = [
    { key: 'id', label: 'Run', format: 'plain' },
    { key: 'name', label: 'Name' },
    { key: 'marketName', label: 'Market' },
    { key: 'basis', label: 'Curve basis' },
    { key: 'date', label: 'Valuation date' },
    { key: 'method', label: 'Method' },
    { key: 'rmseBp', label: 'RMSE (bp)', format: 'two' },
    { key: 'worstErrorBp', label: 'Worst (bp)', format: 'signedTwo' },
    { key: 'objective', label: 'Objective', format: 'scientific' },
    { key: 'createdAt', label: 'Made' },
  ];
  const found = new Query(() => call('listRuns', filter));
  const markets = new Query(() => call('listMarkets', {}));
  let ticked = $state<number[]>([]);

  const valueIn = (run: Entry, key: typeof filter.sort): string | number =>
    key === 'createdAt' ? momentText(run.createdAt) : (run[key] ?? '');
  const fromTheTop = (): void => void (filter.offset = 0);

  async function setDeleted(ids: number[], deleted: boolean): Promise<void> {
    await call('setRunsDeleted', { ids, deleted });
    ticked = [];
    if (ids.length >= (found.value?.runs.length ?? 0)) fromTheTop();
    await found.refresh();
    if (deleted)
      notices.add({
        text: `Deleted ${ids.length === 1 ? `run #${ids[0]}` : `${ids.length} runs`}.`,
        undo: () => setDeleted(ids, false),
      });
  }

  const copy = (): Promise<void> =>
    copyTable(async () => {
      const { runs } = await call('listRuns', { ...filter, offset: 0, limit: 100_000 });
      return {
        title: 'Runs',
        columns: [...COLUMNS, { label: 'Approved' }, { label: 'Note' }, { label: 'Verdict' }],
        rows: runs.map((run) => [
          ...COLUMNS.map(({ key }) => valueIn(run, key)),
          run.approved ? 'yes' : 'no',
          run.note,
          run.verdict ?? '',
        ]),
      };
    });
</script>

<svelte:window onfocus={() => found.refresh()} />

<div class="row">
  <h1>History</h1>
  <input
    class="grow"
    type="search"
    aria-label="Search runs"
    placeholder="Search by name, note, market, basis or date"
    maxlength="200"
    bind:value={filter.search}
    oninput={fromTheTop}
  />
  <select aria-label="Market" bind:value={filter.snapshotId} onchange={fromTheTop}>
    <option value={undefined}>All markets</option>
    {#each markets.value ?? [] as { id, name, basis } (id)}<option value={id}>{labelled(name, basis)}</option>{/each}
  </select>
  <select aria-label="Runs shown" bind:value={filter.show} onchange={() => ((ticked = []), fromTheTop())}>
    <option value="all">All runs</option><option value="approved">Approved</option><option value="deleted">
      Deleted
    </option>
  </select>
  <FileButton
    label="Open a run file"
    onfiles={async ([file]) => go('run', await call('importRun', { file: await stage(file) }))}
  />
  <button
    type="button"
    disabled={ticked.length === 0}
    onclick={() => attempt(() => setDeleted(ticked, filter.show !== 'deleted'))}
  >
    {filter.show === 'deleted' ? 'Bring back' : 'Delete'}
  </button>
  <button
    type="button"
    class="primary"
    title="Tick two to six runs"
    disabled={ticked.length < 2 || ticked.length > MOST_COMPARED}
    onclick={() => go('compare', ticked.toSorted((left, right) => left - right).join(','))}
  >
    Compare
  </button>
</div>
<Loaded query={found}>
  {#snippet children({ total, runs })}
    <Panel
      title="{total.toLocaleString('en-GB')} {total === 1 ? 'run' : 'runs'}{ticked.length > 0
        ? `, ${ticked.length} ticked`
        : ''}"
    >
      {#snippet tools()}
        {#if ticked.length > 0}<button type="button" class="plain" onclick={() => (ticked = [])}>
            Untick all
          </button>{/if}
        <Pager bind:offset={filter.offset} size={PAGE} {total} />
        <button type="button" class="plain" onclick={copy}>Copy</button>
      {/snippet}
      {#if total === 0}<p class="empty quiet">
          {filter.search || filter.snapshotId || filter.show !== 'all'
            ? 'No run matches. Change the search or the filters.'
            : 'There is no run yet. Calibrate a market to make one.'}
        </p>
      {:else}
        <Scroller label="Runs" height="calc(100vh - 170px)">
          <table>
            <thead>
              <tr>
                <th scope="col"><span class="unseen">Choose</span></th>
                {#each COLUMNS as { key, label, format } (key)}
                  <SortHeader
                    {label}
                    numeric={!!format}
                    active={filter.sort === key}
                    descending={filter.descending}
                    onsort={() =>
                      Object.assign(filter, {
                        sort: key,
                        descending: filter.sort === key && !filter.descending,
                        offset: 0,
                      })}
                  />
                {/each}
              </tr>
            </thead>
            <tbody>
              {#each runs as run (run.id)}
                <tr>
                  <td>
                    <input
                      type="checkbox"
                      aria-label="Tick run {run.id}"
                      bind:checked={
                        () => ticked.includes(run.id),
                        (on) => (ticked = on ? [...ticked, run.id] : ticked.filter((id) => id !== run.id))
                      }
                    />
                  </td>
                  {#each COLUMNS as column (column.key)}
                    {#if column.key === 'name'}
                      <td class="words" title={run.note}>
                        <a href="#/run/{run.id}">{withoutLabel(run.name, run.basis)}</a>
                        {#if run.verdict}<a
                            class="verdict"
                            href="#/close/{run.closeId}"
                            title="The verdict of its close's tolerances"
                          >
                            <VerdictTag verdict={run.verdict} />
                          </a>{/if}
                        {#if run.approved}<span class="tag success">Approved</span>{/if}
                      </td>
                    {:else if column.key === 'marketName'}<td class="words">
                        {withoutLabel(run.marketName, run.basis)}
                      </td>
                    {:else}<td
                        class:number={column.format}
                        class:whole={column.key !== 'basis' && !(column.key === 'method' && run.method.includes(','))}
                      >
                        {cellText(valueIn(run, column.key), column)}
                      </td>{/if}
                  {/each}
                </tr>
              {/each}
            </tbody>
          </table>
        </Scroller>
      {/if}
    </Panel>
  {/snippet}
</Loaded>

<style>
  select {
    max-width: 220px;
  }
  .verdict {
    text-decoration: none;
  }
  .words {
    overflow-wrap: anywhere;
  }
  .whole {
    white-space: nowrap;
  }
</style>
