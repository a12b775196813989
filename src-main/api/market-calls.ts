import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { labelOf } from '../../src-engine/exhibits/basis.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { writeAtomically } from '../files/atomic-file.ts';
import type { Preview } from '../import/preview.ts';
import { packagePath } from '../product.ts';
import { NAME } from '../records/fields.ts';
import { HINTS, mappingText, ROLES, type Hints } from '../records/hints.ts';
import { marketName } from '../records/market.ts';
import { addSnapshot, getSnapshot, listSnapshots, renameSnapshot, setSnapshotDeleted } from '../store/snapshots.ts';
import { call, deliver, ID, type Context } from './call.ts';

const FILES = z
  .array(z.object({ file: ID, role: z.enum(ROLES).optional() }))
  .min(1)
  .max(50);

function preview(
  { files, hints }: { files: z.output<typeof FILES>; hints: Hints },
  { compute, staged }: Context,
): Promise<Preview> {
  return compute('previewImport', { files: files.map(({ file, role }) => ({ ...staged.get(file), role })), hints });
}

export const MARKET_CALLS = {
  previewImport: call({ files: FILES, hints: HINTS }, async (draft, context) => {
    const { market, ...seen } = await preview(draft, context);
    return {
      ...seen,
      ready: market && {
        name: marketName(market),
        date: market.date,
        currency: market.currency,
        basis: labelOf(market),
        quotes: market.quotes.length,
      },
    };
  }),
  saveMarket: call({ files: FILES, hints: HINTS, name: NAME.optional() }, async (draft, context) => {
    const { market, obstacles, missing } = await preview(draft, context);
    if (!market) throw new InputError(obstacles[0]?.message ?? `The ${missing[0]} file is missing.`);
    return addSnapshot(context.database, market, draft.name);
  }),
  readMapping: call({ file: ID }, ({ file }, { compute, staged }) => compute('readMapping', staged.take(file))),
  exportMapping: call({ hints: HINTS }, ({ hints }, context) =>
    deliver(context, 'mapping', 'json', ({ path }) => writeAtomically(path, mappingText(hints))),
  ),
  exportImportTemplate: call({}, (_, context) =>
    deliver(context, 'Swapfit import template', 'xlsx', ({ path }) =>
      writeAtomically(path, readFileSync(packagePath('resources/import-template.xlsx'))),
    ),
  ),
  listMarkets: call({}, (_, { database }) => listSnapshots(database)),
  getMarket: call({ id: ID }, ({ id }, { database }) => getSnapshot(database, id)),
  renameMarket: call({ id: ID, name: NAME }, ({ id, name }, { database }) => renameSnapshot(database, id, name)),
  setMarketDeleted: call({ id: ID, deleted: z.boolean() }, ({ id, deleted }, { database }) =>
    setSnapshotDeleted(database, id, deleted),
  ),
};
