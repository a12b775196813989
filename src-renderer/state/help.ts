/** The manual has a window of its own, as leaving the app's page would stop its jobs. */
export const HELP_WINDOW = 'swapfit-manual';

/** The part of the manual that explains each screen, or each part of one. */
export const HELP: Readonly<Record<string, string>> = {
  close: 'guide.html#a-worked-close',
  'close/new': 'close.html#in-the-app',
  markets: 'runs.html#which-curve-a-run-is-on',
  'markets/import': 'import.html',
  calibrate: 'calibration.html#controls',
  run: 'guide.html#reading-a-fit',
  'run/explore': 'runs.html#trying-things',
  'run/diagnostics': 'calibration.html#diagnostics',
  'run/validation': 'guide.html#reading-a-validation',
  'run/stresses': 'simulation.html#stresses',
  'run/scenarios': 'simulation.html#scenarios',
  'run/inputs': 'import.html#what-is-stated-and-what-is-guessed',
  'run/sign-off': 'close.html#sign-off',
  compare: 'runs.html#comparing-runs',
  study: 'study.html',
  history: 'runs.html#history',
  data: 'runs.html#your-data',
};

/** `parts` are those of the address, as in run/12/validation. */
export const helpFor = (screen: string, parts: readonly string[]): string =>
  `manual/${HELP[`${screen}/${parts.at(-1)}`] ?? HELP[screen]}`;
