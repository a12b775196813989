import type { Command } from 'commander';
import { jsonOption } from './arguments.ts';
import { printable } from './output.ts';

const NOT_INTACT = 1;

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description(`tell whether the pack of a close is as it was written. If not, the exit code is ${NOT_INTACT}`)
    .summary('tell whether the pack of a close is as it was written')
    .argument('<pack>', 'its folder or zip')
    .addOption(jsonOption())
    .action(async (pack: string, { json }: { json?: boolean }) => {
      const { VERIFY_LIMIT, verifyPack } = await import('../api/pack.ts');
      const result = verifyPack(pack);
      const { intact, problems, seal, lastSignOff } = result;
      const lines = [
        intact ? `${pack} is intact.` : `${pack} is NOT intact.`,
        ...problems.map((problem) => `  ${problem.replaceAll('\n', ' ')}`),
        ...(seal ? [`Seal:          ${seal}`, `Last sign-off: ${lastSignOff ?? 'none'}`, VERIFY_LIMIT] : []),
      ];
      process.stdout.write(`${json ? JSON.stringify(result, undefined, 2) : printable(lines.join('\n'))}\n`);
      if (!intact) process.exitCode = NOT_INTACT;
    });
}
