// Making a close: finding its files, reading them, and running it.
import { z } from 'zod';
import { discard, partialPath } from '../files/atomic-file.ts';
import { baseName, stampOf, type SourceFile } from '../files/source-file.ts';
import { readRecipe } from '../import/read-recipe.ts';
import { nameOn } from '../jobs/close/next-quarter.ts';
import type { Draft } from '../jobs/close/read-draft.ts';
import { withPaths } from '../records/recipe.ts';
import { getClose, getPackZip, listCloses, saveClose } from '../store/closes.ts';
import { getRun } from '../store/runs.ts';
import { call, ID, type Context } from './call.ts';

/** A staged file, under the name by which the recipe knows it. */
const AT_HAND = z.object({ file: ID, name: z.string().min(1).max(1000) });
const FILES = z.array(AT_HAND).max(200);
/** The recipe is checked in the handler, so that a message names the currency and the entry. */
const DRAFT = { recipe: z.record(z.string(), z.unknown()), files: FILES };
export type FileAtHand = z.infer<typeof AT_HAND>;

const filesOf = (files: readonly FileAtHand[], { staged }: Context): SourceFile[] =>
  files.map(({ file, name }) => ({ name, bytes: staged.get(file).bytes }));

const draftOf = ({ recipe, files }: { recipe: unknown; files: FileAtHand[] }, context: Context): Draft => ({
  recipe: readRecipe({ name: 'The recipe', bytes: Buffer.from(JSON.stringify(recipe)) }),
  files: filesOf(files, context),
});

const sourcesOf = (id: number, { compute, database }: Context): Promise<readonly SourceFile[]> =>
  compute('packSources', getPackZip(database, id));

const atHand = (files: readonly SourceFile[], { staged }: Context): FileAtHand[] =>
  files.map(({ name, bytes }) => ({ name, file: staged.add(name, bytes) }));

export const CLOSE_DRAFT_CALLS = {
  /** `carried` are last quarter's tables and templates for which no new file came. */
  rollForward: call({ previous: ID, files: FILES.min(1) }, async (input, context) => {
    const previous = getClose(context.database, input.previous).close;
    const files = filesOf(input.files, context);
    const { recipe, places, doubts } = await context.compute('matchFiles', { previous, files });
    const kept = places.filter(({ carried }) => carried).map(({ was }) => was);
    const sources = kept.length > 0 ? await sourcesOf(input.previous, context) : [];
    const dates = doubts.flatMap(({ about, candidates }) => (about === 'date' ? candidates : []));
    return {
      recipe,
      doubts,
      nameOn: Object.fromEntries(dates.map((date) => [date, nameOn(date, previous.recipe)])),
      carried: atHand(
        sources.filter(({ name }) => kept.includes(name)),
        context,
      ),
    };
  }),
  /** Its recipe and its files, without the pack's folder, so that a corrected file of the same name takes its place. */
  reopenClose: call({ id: ID }, async ({ id }, context) => {
    const { recipe } = getClose(context.database, id).close;
    const outside = (path: string): string => path.slice(path.indexOf('/') + 1);
    const sources = (await sourcesOf(id, context)).map(({ name, bytes }) => ({ name: outside(name), bytes }));
    return {
      recipe: { ...recipe, economies: recipe.economies.map((economy) => withPaths(economy, outside)) },
      files: atHand(sources, context),
    };
  }),
  /** A run keeps only the hashes of its files. A close of the same date may hold the files themselves. */
  findRunFiles: call({ run: ID }, async ({ run }, context) => {
    const { date, sources } = getRun(context.database, run).market;
    const found = new Map<string, SourceFile>();
    for (const { id } of listCloses(context.database).filter((close) => close.date === date)) {
      if (found.size === sources.length) break;
      for (const file of await sourcesOf(id, context)) {
        const own = stampOf(file).sha256;
        const wanted = sources.find(({ sha256 }) => sha256 === own);
        if (wanted) found.set(own, { name: baseName(wanted.name), bytes: file.bytes });
      }
    }
    return atHand([...found.values()], context);
  }),
  readCloseDraft: call(DRAFT, (input, context) => context.compute('readDraft', draftOf(input, context))),
  runClose: call({ ...DRAFT, previous: ID.optional() }, async (input, context) => {
    const { database, compute } = context;
    const previous = input.previous ? getClose(database, input.previous).close : undefined;
    const partial = partialPath(database.name);
    const to = { path: `${partial}.zip`, partial };
    try {
      return saveClose(database, await compute('makeClose', { ...draftOf(input, context), previous, to }));
    } finally {
      // A job that is killed cannot remove its own files.
      for (const path of Object.values(to)) discard(path);
    }
  }),
};
