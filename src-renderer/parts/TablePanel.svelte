<script lang="ts">
  import type { Snippet } from 'svelte';
  import { cellText, isGrey, toneAt, valueOf, type Cell, type Table } from '../../src-engine/exhibits/exhibit.ts';
  import { barBackground } from '../../src-engine/exhibits/colours.ts';
  import { copyTable } from '../drawing/clipboard.ts';
  import Pager from './Pager.svelte';
  import Panel from './Panel.svelte';
  import Scroller from './Scroller.svelte';
  import SortHeader from './SortHeader.svelte';

  interface Props {
    table: Table;
    sortable?: boolean;
    height?: string;
    /** A control at the start of each row, which is given by its place in the table. */
    lead?: Snippet<[number]>;
    extra?: Snippet;
    /** Adds to a copy what the screen shows in another way. */
    completed?: (shown: Table) => Table;
  }
  const { table, sortable, height, lead, extra, completed = (shown) => shown }: Props = $props();

  const PAGE = 300;
  let sort = $state<{ column: number; descending: boolean }>();
  let offset = $state(0);

  /** Empty cells come last in either direction. */
  function compare(left: Cell, right: Cell, direction: number): number {
    const [one, other] = [valueOf(left), valueOf(right)];
    if (one === undefined || other === undefined) return Number(one === undefined) - Number(other === undefined);
    return (
      direction *
      (typeof one === 'number' && typeof other === 'number'
        ? one - other
        : String(one).localeCompare(String(other), undefined, { numeric: true }))
    );
  }

  const order = $derived.by(() => {
    const places = [...table.rows.keys()];
    if (!sort) return places;
    const { column, descending } = sort;
    return places.sort((left, right) =>
      compare(table.rows[left][column], table.rows[right][column], descending ? -1 : 1),
    );
  });

  function sortBy(column: number): void {
    sort = { column, descending: sort?.column === column && !sort.descending };
    offset = 0;
  }
</script>

<Panel title={table.title} note={table.note}>
  {#snippet tools()}
    {@render extra?.()}
    <Pager bind:offset size={PAGE} total={order.length} />
    <button
      type="button"
      class="plain"
      aria-label="Copy {table.title}"
      onclick={() => copyTable(completed({ ...table, rows: order.map((place) => table.rows[place]) }))}
    >
      Copy
    </button>
  {/snippet}
  {#if order.length > 0}
    <Scroller label={table.title} {height}>
      <table class:facts={table.facts} class:bars={table.bars}>
        {#if !table.facts}
          <thead>
            <tr>
              {#if lead}<th scope="col" class="lead"><span class="unseen">Choose</span></th>{/if}
              {#each table.columns as { label, format }, column (column)}
                {#if sortable}
                  <SortHeader
                    {label}
                    numeric={!!format}
                    active={sort?.column === column}
                    descending={!!sort?.descending}
                    onsort={() => sortBy(column)}
                  />
                {:else}<th scope="col" class:number={format}>{label}</th>{/if}
              {/each}
            </tr>
          </thead>
        {/if}
        <tbody>
          {#each order.slice(offset, offset + PAGE) as place (place)}
            <tr>
              {#if lead}<td>{@render lead(place)}</td>{/if}
              {#each table.columns as column, index (index)}
                {@const text = cellText(table.rows[place][index], column)}
                {@const bar = table.bars?.[place][index]}
                <svelte:element
                  this={table.facts && index === 0 ? 'th' : 'td'}
                  class:number={column.format}
                  class:grey={isGrey(table.rows[place][index])}
                  data-tone={toneAt(table, table.rows[place], index)}
                  class:bar
                  class:marked={bar?.marked}
                  style:background={bar && barBackground(bar)}
                  class:long={/\S{30}/.test(text)}
                  class:short={text.length < 21}
                >
                  {text}
                </svelte:element>
              {/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </Scroller>
  {/if}
</Panel>

<style>
  .facts th {
    color: var(--quiet);
    white-space: nowrap;
    vertical-align: top;
    width: 1%;
    padding-right: 20px;
  }
  .bars :global(.number) {
    width: 8%;
    text-align: center;
  }
  .bar {
    padding-bottom: 14px;
  }
  .marked {
    font-weight: 700;
  }
  [data-tone='good'] {
    color: var(--good);
  }
  [data-tone='doubtful'] {
    color: var(--warn);
    background: var(--warn-wash);
  }
  [data-tone='bad'] {
    color: var(--bad);
    background: var(--bad-wash);
  }
  .lead {
    width: 1%;
  }
  .long {
    overflow-wrap: anywhere;
  }
  .short {
    white-space: nowrap;
  }
</style>
