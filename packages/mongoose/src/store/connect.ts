import type { Connection, mongo } from 'mongoose';
import { warnOnce } from 'omnischema/fields';
import { mongoose } from '../peer.js';

/** An open database. */
export interface Database {
  readonly client: mongo.MongoClient;
  readonly db: mongo.Db;
  readonly topology: 'standalone' | 'replicaSet' | 'sharded';
  readonly close: () => Promise<void>;
}

const FIRST_CONTACT_MS = 4000;
const URL_PARTS = /^mongodb(?:\+srv)?:\/\/(?:(?<user>.*)@)?(?<hosts>[^/?]*)/s;
/** An acknowledged write then outlives a crash of the server, and the loss of a primary. */
const DURABLE = { w: 'majority', journal: true } as const;
/** The wire version of MongoDB 5.0. */
const OLDEST_WIRE_VERSION = 13;

/** The store reads a record before it writes it, so each read must see the writes before it. */
function concernsOf({ writeConcern: given, readConcern }: mongo.MongoClient): mongo.DbOptions {
  const writeConcern = given ?? DURABLE;
  if (String(writeConcern.w) === '0') {
    throw new Error(
      'The write concern w=0 hides whether a write succeeded, which the store must know. Use w=1 or w=majority, or leave it out.',
    );
  }
  const asked = readConcern?.level ?? 'local';
  const wantsCommitted = asked !== 'local' && asked !== 'available';
  const level = wantsCommitted && writeConcern.w === 'majority' ? 'majority' : 'local';
  if (level !== asked) {
    warnOnce(
      'openMongoStore',
      `the store reads with the read concern "${level}", not "${asked}", so that every query works and sees the writes before it.`,
    );
  }
  return { writeConcern, readConcern: new mongoose.mongo.ReadConcern(level), readPreference: 'primary' };
}

async function openDatabase(
  client: mongo.MongoClient,
  name: string | undefined,
  close: Database['close'],
): Promise<Database> {
  const db = client.db(name, { ...concernsOf(client), ignoreUndefined: true });
  const { setName, msg, maxWireVersion } = await db.command({ hello: 1 });
  if (maxWireVersion < OLDEST_WIRE_VERSION) {
    const { version } = await db.admin().buildInfo();
    throw new Error(`The store needs MongoDB 6.0 or later, and this server is ${version}.`);
  }
  const topology = msg === 'isdbgrid' ? 'sharded' : setName === undefined ? 'standalone' : 'replicaSet';
  return { client, db, topology, close };
}

/** Opens one client only to learn quickly whether a server answers: the lasting one must outwait an election. */
async function openClient(url: string): Promise<mongo.MongoClient> {
  const { MongoClient } = mongoose.mongo;
  const patience = /[?&]serverSelectionTimeoutMS=/i.test(url)
    ? {}
    : { serverSelectionTimeoutMS: FIRST_CONTACT_MS };
  const probe = new MongoClient(url, patience);
  await probe.connect().finally(() => probe.close());
  return new MongoClient(url).connect();
}

async function connectByUrl(url: string): Promise<mongo.MongoClient> {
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

export async function connect(target: string | Connection): Promise<Database> {
  if (typeof target === 'string') {
    const client = await connectByUrl(target);
    return openDatabase(client, undefined, () => client.close()).catch(async (error: unknown) => {
      await client.close();
      throw error;
    });
  }
  if (typeof (target as Partial<Connection> | undefined)?.asPromise !== 'function')
    throw new TypeError("Give a URL such as 'mongodb://host/database', or a Mongoose connection.");
  await target.asPromise();
  if (!target.db) throw new Error('The Mongoose connection is not open. Connect it first.');
  // The connection stays its owner's to close.
  return openDatabase(target.getClient(), target.db.databaseName, async () => {});
}
