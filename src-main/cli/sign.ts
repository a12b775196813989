import { Option, type Command } from 'commander';
import { NOT_A_SIGNATURE, SIGN_OFF_ACTIONS, type SignOffAction } from '../../src-engine/exhibits/sign-off.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { withThreads } from '../api/threads.ts';
import { firstIssue, NAME } from '../records/fields.ts';
import { jsonOption, threadsOption } from './arguments.ts';
import { printable, showProgress } from './output.ts';

const NOT_SIGNED = 1;

interface SignOptions {
  readonly as: SignOffAction;
  readonly by: string;
  readonly comment?: string;
  readonly reason?: string;
  readonly json?: boolean;
  readonly threads?: number;
}

export function addSign(program: Command): void {
  program
    .command('sign')
    .description(
      `verify the pack of a close, recompute it for a review, and add to its log. If it is not intact or recomputes otherwise, nothing is signed and the exit code is ${NOT_SIGNED}`,
    )
    .summary('review, approve or withdraw the pack of a close')
    .argument('<pack>', 'its folder or zip')
    .addOption(new Option('--as <step>', 'what you record').choices(SIGN_OFF_ACTIONS).makeOptionMandatory())
    .requiredOption('--by <name>', 'your name')
    .option('--comment <text>', 'goes into the log')
    .option('--reason <text>', 'why you approve a close that did not pass')
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action((pack: string, { as: action, by: name, comment, reason, json, threads }: SignOptions) =>
      withThreads(threads, async (workers) => {
        const { error } = NAME.safeParse(name);
        if (error) throw new InputError(`--by ${firstIssue(error)}.`);
        const { NOT_RECHECKED, signPack } = await import('../api/sign-pack.ts');
        const result = await signPack(pack, { action, name, comment, reason }, { workers, onProgress: showProgress });
        const { problems, recomputed, verdict, seal, log } = result;
        const signed = problems.length === 0;
        const lines = signed
          ? [
              `${pack} is intact. Its verdict: ${verdict}.`,
              ...(recomputed
                ? ['Its markets, fits, stresses, validations and verdicts recompute as stated.', NOT_RECHECKED]
                : []),
              ...log.map(
                (entry) =>
                  `  ${entry.at.slice(0, 16).replace('T', ' ')} UTC  ${entry.action} by ${entry.name} (${entry.account})`,
              ),
              `Seal: ${seal}`,
              NOT_A_SIGNATURE,
            ]
          : [
              `${pack} ${recomputed ? 'does NOT recompute as stated' : 'is NOT intact'}, so nothing was signed.`,
              ...problems.map((problem) => `  ${problem.replaceAll('\n', ' ')}`),
            ];
        process.stdout.write(
          `${json ? JSON.stringify({ signed, ...result }, undefined, 2) : printable(lines.join('\n'))}\n`,
        );
        if (!signed) process.exitCode = NOT_SIGNED;
      }),
    );
}
