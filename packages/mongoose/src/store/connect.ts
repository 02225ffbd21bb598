import type { Connection, mongo } from 'mongoose';
import { mongoose } from '../peer.js';

/** An open database. */
export interface Link {
  readonly client: mongo.MongoClient;
  readonly db: mongo.Db;
  readonly hasTransactions: boolean;
  readonly close: () => Promise<void>;
}

const FIRST_CONTACT_MS = 4000;
const URL_PARTS = /^mongodb(?:\+srv)?:\/\/(?:(?<user>.*)@)?(?<hosts>[^/?]*)/s;
/** An acknowledged write then outlives a crash of the server, and the loss of a primary. */
const DURABLE = { w: 'majority', journal: true } as const;

async function linkTo(
  client: mongo.MongoClient,
  name: string | undefined,
  close: Link['close'],
): Promise<Link> {
  const writeConcern = client.writeConcern ?? DURABLE;
  // A read from a secondary could miss the write before it.
  const db = client.db(name, { writeConcern, readPreference: 'primary', ignoreUndefined: true });
  const { setName, msg } = await db.command({ hello: 1 });
  return { client, db, close, hasTransactions: setName !== undefined || msg === 'isdbgrid' };
}

/** Opens one client only to learn quickly whether a server answers: the lasting one must outwait an election. */
async function openClient(url: string): Promise<Link> {
  const { MongoClient } = mongoose.mongo;
  const patience = /[?&]serverSelectionTimeoutMS=/i.test(url)
    ? {}
    : { serverSelectionTimeoutMS: FIRST_CONTACT_MS };
  const probe = new MongoClient(url, patience);
  await probe.connect().finally(() => probe.close());

  const client = new MongoClient(url);
  try {
    return await linkTo(client, undefined, () => client.close());
  } catch (error) {
    await client.close();
    throw error;
  }
}

async function connectByUrl(url: string): Promise<Link> {
  const { user, hosts } = URL_PARTS.exec(url)?.groups ?? {};
  if (!hosts) throw new TypeError("A MongoDB URL looks like 'mongodb://host/database'.");
  const failure = await openClient(url).catch((error: unknown) => error as Error);
  if (!(failure instanceof Error)) return failure;

  // The driver's complaint about a URL may quote any part of it, so neither that nor a cause is passed on.
  const { MongoServerSelectionError, MongoServerError, MongoNetworkError } = mongoose.mongo;
  const isAboutServer = [MongoServerSelectionError, MongoServerError, MongoNetworkError].some(
    (kind) => failure instanceof kind,
  );
  const isSafe = user === undefined || (!/[/?#@]/.test(user) && (isAboutServer || 'syscall' in failure));
  const reason = isSafe
    ? failure.message
    : 'the URL is not valid. Check its options, and percent-encode the user name and password.';
  throw new Error(`Cannot connect to MongoDB at ${hosts}: ${reason}`);
}

export async function connect(target: string | Connection): Promise<Link> {
  if (typeof target === 'string') return connectByUrl(target);
  if (typeof (target as Partial<Connection> | undefined)?.asPromise !== 'function')
    throw new TypeError("Give a URL such as 'mongodb://host/database', or a Mongoose connection.");
  await target.asPromise();
  if (!target.db) throw new Error('The Mongoose connection is not open. Connect it first.');
  // The connection stays its owner's to close.
  return linkTo(target.getClient(), target.db.databaseName, async () => {});
}
