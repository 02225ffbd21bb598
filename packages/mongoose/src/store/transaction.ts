import { setTimeout as sleep } from 'node:timers/promises';
import sumBy from 'lodash/sumBy.js';
import type { mongo } from 'mongoose';
import { type Batch, TransactionSizeError, TransientError, type TreeTransaction } from 'omnischema/store';
import { mongoose } from '../peer.js';
import { measure } from '../values/bson.js';
import type { Database } from './connect.js';
import { hasCode, hasLabel } from './errors.js';
import { MongoSession } from './session.js';

/** The collection that holds a document `{ _id: name, value }` for each sequence and lock. */
export const COUNTERS = 'omnischema_counters';

const DEFAULT_LIFETIME_SECONDS = 60;
const LARGE_INSERT_BYTES = 8 * 2 ** 20;
const COMMIT_ATTEMPTS = 4;
const COMMIT_PAUSE_MS = 100;

interface Counter {
  _id: string;
  value: number;
}

/** Only an administrator may read the setting. */
async function lifetimeSeconds({ db }: Database): Promise<number> {
  const answer = await db
    .admin()
    .command({ getParameter: 1, transactionLifetimeLimitSeconds: 1 })
    .catch(() => undefined);
  return Number(answer?.transactionLifetimeLimitSeconds ?? DEFAULT_LIFETIME_SECONDS);
}

function tooLarge(cause: unknown): Error {
  return new TransactionSizeError(
    "The transaction is too large for MongoDB's cache, and nothing of it was written. Write it in smaller parts.",
    { cause },
  );
}

/**
 * A server whose cache fills up may report a write conflict. New rows have a true one only over a unique value, which
 * another attempt would not get either.
 */
function explainInsertError(batches: readonly Batch[], cause: unknown): unknown {
  if (!hasCode(cause, 'WriteConflict')) return cause;
  const bytes = sumBy(batches, ({ rows }) => sumBy(rows, (row) => Number(measure(row))));
  return bytes > LARGE_INSERT_BYTES ? tooLarge(cause) : cause;
}

/** The server calls some failures transient that every further attempt would meet again, and just as late. */
async function explain(database: Database, startedAt: number, cause: unknown): Promise<unknown> {
  if (hasCode(cause, 'TransactionTooLarge', 'TransactionTooLargeForCache')) return tooLarge(cause);
  if (hasCode(cause, 'NoSuchTransaction', 'TransactionExceededLifetimeLimitSeconds')) {
    const seconds = await lifetimeSeconds(database);
    if (performance.now() - startedAt < seconds * 1000) return new TransientError({ cause });
    return new Error(
      `MongoDB ended the transaction after its limit of ${seconds} s, and nothing of it was written. Do less in it, or raise the server's transactionLifetimeLimitSeconds.`,
      { cause },
    );
  }
  if (cause instanceof mongoose.mongo.MongoServerSelectionError) return cause;
  const isTransient = hasCode(cause, 'WriteConflict') || hasLabel(cause, 'TransientTransactionError');
  return isTransient ? new TransientError({ cause }) : cause;
}

/** To commit again is safe, and tells what became of a commit whose answer was lost. */
async function commit(session: mongo.ClientSession, attemptsLeft = COMMIT_ATTEMPTS): Promise<void> {
  try {
    await session.commitTransaction();
  } catch (error) {
    if (!hasLabel(error, 'UnknownTransactionCommitResult')) throw error;
    if (attemptsLeft === 1) {
      throw new Error('MongoDB did not confirm the commit, so the transaction may or may not be written.', {
        cause: error,
      });
    }
    await sleep(COMMIT_PAUSE_MS);
    await commit(session, attemptsLeft - 1);
  }
}

function transactionOn(
  db: mongo.Db,
  session: mongo.ClientSession,
  explained: <Result>(call: Promise<Result>) => Promise<Result>,
  keepsLocks: boolean,
): TreeTransaction {
  const records = new MongoSession(db, session);
  const counters = db.collection<Counter>(COUNTERS);
  return {
    find: (...query) => explained(records.find(...query)),
    count: (...query) => explained(records.count(...query)),
    aggregate: (...query) => explained(records.aggregate(...query)),
    findMentions: (...query) => explained(records.findMentions(...query)),
    insert: (batches) =>
      explained(
        records.insert(batches).catch((error: unknown) => {
          throw explainInsertError(batches, error);
        }),
      ),
    replace: (...write) => explained(records.replace(...write)),
    remove: (...write) => explained(records.remove(...write)),
    // Nobody waits for a lock: of two transactions that write one document, the later fails and is tried again.
    async lock(names) {
      if (!keepsLocks) return;
      const writes = names.map((_id) => ({
        updateOne: { filter: { _id }, update: { $inc: { value: 1 } }, upsert: true },
      }));
      await explained(counters.bulkWrite(writes, { session }));
    },
    async increment(_id, amount) {
      // The server skips an update that changes nothing, which would leave the counter unlocked.
      const update = { $inc: { value: amount, writes: 1 } };
      const options = { session, upsert: true, returnDocument: 'after' } as const;
      return ((await explained(counters.findOneAndUpdate({ _id }, update, options))) as Counter).value;
    },
  };
}

/** One attempt at a transaction, with snapshot isolation. */
export async function runTransaction<Result>(
  database: Database,
  work: (transaction: TreeTransaction) => Promise<Result>,
  keepsLocks = true,
): Promise<Result> {
  const { client, db, topology } = database;
  const startedAt = performance.now();
  const explained = <Value>(call: Promise<Value>): Promise<Value> =>
    call.catch(async (error: unknown) => {
      throw await explain(database, startedAt, error);
    });
  const session = client.startSession();
  try {
    session.startTransaction({
      // On one replica set "local" is a snapshot too, and one that has every acknowledged write.
      readConcern: { level: topology === 'sharded' ? 'snapshot' : 'local' },
      writeConcern: db.writeConcern,
      readPreference: 'primary',
    });
    const result = await work(transactionOn(db, session, explained, keepsLocks));
    await explained(commit(session));
    return result;
  } finally {
    // This also aborts a transaction that is still open.
    await session.endSession();
  }
}
