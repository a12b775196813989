import type { Command } from 'commander';
import { recordPath } from '../api/controls.ts';
import { joinRemarks } from '../records/market.ts';
import { jsonOption } from './arguments.ts';
import { checkEnding, exitOnSignals } from './destinations.ts';
import { spreadText, spreadWarnings } from './many-stresses.ts';
import { report, showProgress } from './output.ts';

export function addJoin(program: Command): void {
  program
    .command('join')
    .description('check the CSV files of "stress --shard", and join them into the file that one run would have written')
    .summary('join the shards of a table of stresses')
    .argument('<shards...>', 'the CSV of every shard, in any order, or the folder that holds them')
    .requiredOption('--out <file>', 'the .csv to write')
    .addOption(jsonOption())
    .action(async (shards: string[], { out, json }: { out: string; json?: boolean }) => {
      checkEnding(out, 'csv');
      const { joinShards } = await import('../api/keeping.ts');
      exitOnSignals();
      const joined = await joinShards(shards, out, { onProgress: showProgress });
      report(
        json,
        { file: out, record: recordPath(out), ...joined },
        joinRemarks(joined, { warnings: spreadWarnings(joined.spread, joined.nearBase) }),
        () => spreadText(`Every shard of ${joined.source}`, joined, out),
      );
    });
}
