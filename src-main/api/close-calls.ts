// Stored closes: reading and signing them, and their packs going out and coming in.
import { InputError } from '../../src-engine/input-error.ts';
import { NOT_RECHECKED } from '../jobs/close/recheck-close.ts';
import type { Close } from '../records/close.ts';
import { appendSignOff, mergeLogs } from '../records/sign-off-log.ts';
import { SIGN_OFF, SIGNING, type SignOff } from '../records/sign-off.ts';
import { addRecheck, checkPackSize, findClose, getClose, getPackZip, listCloses, saveClose } from '../store/closes.ts';
import type { Database } from '../store/database.ts';
import { getSignOffs, saveSignOffs } from '../store/sign-offs.ts';
import { call, deliver, ID } from './call.ts';

/** What came of a dropped pack. */
export interface Arrival {
  readonly name: string;
  readonly outcome: 'damaged' | 'differs' | 'new' | 'known';
  readonly problems: readonly string[];
  /** The close, if it is here now. */
  readonly id?: number;
  /** How many sign-offs a known close gained. */
  readonly joined?: number;
}

/** The screen shows no market or validation, and they are nearly all of a close's size. */
function summaryOf(close: Close): Close {
  const economies = close.economies.map((economy) => ({
    ...economy,
    run: undefined,
    runs: economy.runs.map((run) => ({ ...run, validation: undefined })),
  }));
  return { ...close, economies };
}

function joinLog(database: Database, id: number, theirs: readonly SignOff[]): Pick<Arrival, 'joined' | 'problems'> {
  const ours = getSignOffs(database, 'close', id);
  try {
    const log = mergeLogs(ours, theirs);
    saveSignOffs(database, 'close', id, log);
    return { joined: log.length - ours.length, problems: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problems: [error.message] };
  }
}

export const CLOSE_CALLS = {
  listCloses: call({}, (_, { database }) => listCloses(database)),
  getClose: call({ id: ID }, ({ id }, { database }) => {
    const stored = getClose(database, id);
    return { ...stored, close: summaryOf(stored.close), notRechecked: NOT_RECHECKED };
  }),
  /** `seal` is of what the signer had before them: after a restore, the same number may name another close. */
  signClose: call({ id: ID, seal: SIGN_OFF.shape.seal, ...SIGNING.shape }, ({ id, ...signing }, { database }) => {
    const { close, seal, log, recheck } = getClose(database, id);
    if (seal !== signing.seal) throw new InputError('This is no longer the close that you saw. Open it again.');
    if (recheck?.problems.length && signing.action !== 'withdrawn')
      throw new InputError('Recomputing this close gave other figures, so it cannot be signed. Run it again.');
    const rules = { verdict: close.verdict, allowSelfReview: close.recipe.allowSelfReview };
    saveSignOffs(database, 'close', id, appendSignOff(log, signing, rules));
  }),
  recheckClose: call({ id: ID }, async ({ id }, { database, compute }) => {
    const { seal } = getClose(database, id);
    addRecheck(database, seal, await compute('recheckPack', getPackZip(database, id)));
  }),
  exportPack: call({ id: ID }, ({ id }, context) => {
    const [{ close, log }, zip] = [getClose(context.database, id), getPackZip(context.database, id)];
    return deliver(context, `Close ${close.recipe.name}`, 'zip', (to) =>
      context.compute('exportPack', { zip, log: [...log], to }),
    );
  }),
  /** A close that is new here is taken in only if it is intact, and its figures come out the same again. */
  importPack: call({ file: ID }, async ({ file }, { database, compute, staged }): Promise<Arrival> => {
    const { name, bytes: zip } = staged.take(file);
    checkPackSize(name, zip.length);
    const { held, problems } = await compute('openPack', { name, bytes: zip });
    if (!held) return { name, outcome: 'damaged', problems };
    const known = findClose(database, held.seal);
    if (known) return { name, outcome: 'known', id: known, ...joinLog(database, known, held.log ?? []) };
    const differences = await compute('recheckPack', zip);
    if (differences.length > 0) return { name, outcome: 'differs', problems: differences };
    const id = database
      .transaction(() => {
        const saved = saveClose(database, { ...held, zip });
        addRecheck(database, held.seal, []);
        return saved;
      })
      .immediate();
    return { name, outcome: 'new', id, problems: [] };
  }),
};
