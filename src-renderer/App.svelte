<script lang="ts">
  import icon from '../resources/icon.svg';
  import BackupBar from './parts/BackupBar.svelte';
  import Loaded from './parts/Loaded.svelte';
  import Notices from './parts/Notices.svelte';
  import Calibrate from './screens/calibrate/Calibrate.svelte';
  import { arrivals, isPack } from './screens/close/arrivals.svelte.ts';
  import CloseScreen from './screens/close/CloseScreen.svelte';
  import Compare from './screens/Compare.svelte';
  import Data from './screens/data/Data.svelte';
  import History from './screens/History.svelte';
  import { draft } from './screens/markets/draft.svelte.ts';
  import Markets from './screens/markets/Markets.svelte';
  import RunScreen from './screens/run/RunScreen.svelte';
  import Study from './screens/Study.svelte';
  import { call, stage } from './state/client.ts';
  import { HELP_WINDOW, helpFor } from './state/help.ts';
  import { attempt } from './state/notices.svelte.ts';
  import { Query } from './state/query.svelte.ts';
  import { go, route } from './state/route.svelte.ts';
  import { theme } from './state/theme.svelte.ts';

  const SCREENS = {
    close: 'Close',
    markets: 'Markets',
    calibrate: 'Calibrate',
    run: 'Run',
    compare: 'Compare',
    study: 'Study',
    history: 'History',
    data: 'Data',
  };
  const started = new Query(() => call('start', {}));
  const home = $derived(started.value?.hasCloses ? 'close' : 'run');
  const screen = $derived((Object.hasOwn(SCREENS, route.parts[0]) ? route.parts[0] : home) as keyof typeof SCREENS);
  const addressOf = (name: string): string => route.last[name] ?? `#/${name}`;
  let main: HTMLElement;
  let help: HTMLElement;

  $effect(() => {
    void screen;
    main.scrollTo(0, 0);
    main.focus({ preventScroll: true });
  });

  $effect(() => localStorage.setItem('manual-theme', theme.name));

  function shortcut(event: KeyboardEvent): void {
    if (event.key === 'F1') {
      event.preventDefault();
      return help.click();
    }
    const name = Object.keys(SCREENS)[Number(/^Digit(\d)$/.exec(event.code)?.[1])];
    if (!name || !event.altKey || event.ctrlKey) return;
    event.preventDefault();
    location.hash = addressOf(name);
  }

  /** Files may be dropped on any screen. On Close they are a quarter's, and elsewhere a market's. */
  function dropped(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    void attempt(async () => {
      const markets = files.filter(({ name }) => !/\.swapfit$/i.test(name));
      for (const file of files.filter((one) => !markets.includes(one)))
        go('run', await call('importRun', { file: await stage(file) }));
      if (markets.length === 0) return;
      main.scrollTo(0, 0);
      if (screen === 'close' || markets.some(isPack)) return arrivals.take(markets);
      go('markets', 'import');
      await draft.add(markets);
    });
  }
</script>

<svelte:head><title>{SCREENS[screen]} · Swapfit</title></svelte:head>
<svelte:window onkeydown={shortcut} ondragover={(event) => event.preventDefault()} ondrop={dropped} />

<header>
  <span class="brand"><img src={icon} alt="" width="22" height="22" />Swapfit</span>
  <nav class="grow" aria-label="Screens">
    {#each Object.entries(SCREENS) as [name, label], index (name)}
      <a href={addressOf(name)} aria-current={name === screen ? 'page' : undefined} title="Alt+{index}">{label}</a>
    {/each}
  </nav>
  <button type="button" class="plain" onclick={() => theme.toggle()}>
    {theme.name === 'dark' ? 'Light' : 'Dark'} theme
  </button>
  <a class="button" href={helpFor(screen, route.parts)} target={HELP_WINDOW} title="F1" bind:this={help}>Help</a>
  <a class="button" href="#/markets/import">Import files</a>
</header>
<main bind:this={main} tabindex="-1">
  <div class="stack page">
    <Loaded query={started}>
      {#snippet children(about)}
        <BackupBar />
        {#if screen === 'close'}<CloseScreen />
        {:else if screen === 'markets'}<Markets />
        {:else if screen === 'calibrate'}<Calibrate />
        {:else if screen === 'compare'}<Compare />
        {:else if screen === 'study'}<Study />
        {:else if screen === 'history'}<History />
        {:else if screen === 'data'}<Data {about} />
        {:else}<RunScreen />{/if}
      {/snippet}
    </Loaded>
  </div>
</main>
<Notices />

<style>
  header {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 0 16px;
    background: var(--panel);
    border-bottom: 1px solid var(--line);
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 8px;
    font-size: 15px;
    font-weight: 700;
    margin-right: 16px;
  }
  nav {
    display: flex;
    flex-wrap: wrap;
  }
  nav a {
    padding: 11px 13px 9px;
    color: var(--quiet);
    text-decoration: none;
    font-weight: 600;
    border-bottom: 2px solid transparent;
    outline-offset: -3px;
  }
  @media (max-width: 1050px) {
    nav a {
      padding-inline: 8px;
    }
  }
  nav a:hover,
  nav a[aria-current] {
    color: var(--text);
  }
  nav a[aria-current] {
    border-color: var(--accent);
  }
  main {
    flex: 1;
    overflow: auto;
    padding: 12px 16px 20px;
    position: relative;
  }
  .page {
    max-width: 1680px;
    margin: 0 auto;
  }
</style>
