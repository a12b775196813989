import { Command, CommanderError } from 'commander';
import { InputError } from '../../src-engine/input-error.ts';
import { VERSION } from '../product.ts';
import { addApp } from './app.ts';
import { addCalibrate } from './calibrate.ts';
import { addClose } from './close.ts';
import { checkDestinations } from './destinations.ts';
import { addImport } from './import.ts';
import { addJoin } from './join.ts';
import { printable } from './output.ts';
import { addPrice } from './price.ts';
import { addReport } from './report.ts';
import { addScenarios } from './scenarios.ts';
import { addServe } from './serve.ts';
import { addSign } from './sign.ts';
import { addStress } from './stress.ts';
import { addStudy } from './study.ts';
import { addValidate } from './validate.ts';
import { addVerify } from './verify.ts';
import { addWindow } from './window.ts';

const BAD_INPUT = 2;

const EXAMPLES = `
Examples:
  swapfit calibrate                                     fit the illustrative sample market
  swapfit calibrate --vols vols.csv --curve curve.csv --json > fit.json
  swapfit price --vols vols.csv --curve curve.csv --params fit.json
  swapfit report --vols vols.xlsx --curve eiopa.xlsx --out report.html
  swapfit close q4.json --previous packs/q3 --out-dir packs/q4

"swapfit help calibrate" lists a command's options. Bad input ends with exit code 2.`;

/** Runs one command line and gives its exit code. */
export async function run(commandLine: readonly string[]): Promise<number> {
  const program = new Command('swapfit')
    .description(
      'Calibrates the displaced-diffusion stochastic-volatility LIBOR market model to swaption volatilities.',
    )
    .version(VERSION)
    .addHelpText('after', EXAMPLES)
    .hook('preAction', (_, command) => checkDestinations(command))
    .exitOverride();
  for (const add of [
    addApp,
    addServe,
    addWindow,
    addCalibrate,
    addPrice,
    addImport,
    addStudy,
    addValidate,
    addScenarios,
    addStress,
    addJoin,
    addReport,
    addClose,
    addSign,
    addVerify,
  ])
    add(program);
  // A reader such as `head` may close the pipe early, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));
  try {
    await program.parseAsync(commandLine, { from: 'user' });
    return Number(process.exitCode ?? 0);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
    if (!(error instanceof InputError)) throw error;
    console.error(`Error: ${printable(error.message)}`);
    return BAD_INPUT;
  }
}
