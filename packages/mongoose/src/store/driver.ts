import sumBy from 'lodash/sumBy.js';
import { DefinitionError } from 'omnischema';
import { checkLedger } from 'omnischema/migrations';
import {
  type Batch,
  type Index,
  type Row,
  type Table,
  TransactionSizeError,
  type TreeDriver,
  type TreeQuery,
} from 'omnischema/store';
import { collectionNameOf } from '../values/names.js';
import { accessTo } from './access.js';
import type { Database } from './connect.js';
import { refuseUnknownZone } from './errors.js';
import { canEnforce, serverIndexesOf } from './index-plan.js';
import { insertOrUndo } from './insert.js';
import { createCollection, layOut } from './layout.js';
import { MIGRATIONS, readLedgerIfAllowed } from './ledger.js';
import { checkRow } from './limits.js';
import { streamRows } from './queries.js';
import { holdRules } from './rule-validator.js';
import { MongoSession } from './session.js';
import { COUNTERS, runTransaction } from './transaction.js';

/** A transaction must fit the server's cache and its minute. */
const MAX_ROWS_IN_OWN_TRANSACTION = 10_000;

interface Layout {
  readonly table: Table;
  /** The names of the indexes that the store may not create. */
  readonly missingIndexes: ReadonlySet<string>;
}

function checkCollectionNames(tables: readonly Table[]): void {
  const owners = new Map(
    [COUNTERS, MIGRATIONS].map((name) => [name, 'the store keeps this name for itself']),
  );
  for (const table of tables) {
    const name = collectionNameOf(table);
    const owner = owners.get(name);
    if (owner)
      throw new DefinitionError(`${name}: ${owner}. Rename the schema, or give it another "db.table".`);
    owners.set(name, `${table.name} has this collection already`);
  }
}

export class MongoDriver extends MongoSession implements TreeDriver {
  readonly takesTrees = true;
  readonly check = checkRow;
  readonly transaction: TreeDriver['transaction'];
  readonly transactionAdvice =
    'MongoDB has them only on a replica set, for which one server is enough: start it with "mongod --replSet rs0", and run "rs.initiate()" once in mongosh. Its data stays as it is.';
  readonly maxAtomicRows: number;
  readonly #database: Database;
  readonly #layouts = new Map<string, Layout>();
  /** A database that is all another program's gains no collection, and that program would honour no locks. */
  #keepsLocks = false;

  constructor(database: Database) {
    super(database.db);
    this.#database = database;
    const hasTransactions = database.topology !== 'standalone';
    this.transaction = hasTransactions
      ? (work) => runTransaction(database, work, this.#keepsLocks)
      : undefined;
    this.maxAtomicRows = hasTransactions ? MAX_ROWS_IN_OWN_TRANSACTION : 1;
  }

  async prepare(tables: readonly Table[]): Promise<void> {
    const { db } = this.#database;
    checkCollectionNames(tables);
    const lastMigration = await checkLedger(await readLedgerIfAllowed(db), tables);
    if (!this.#keepsLocks && tables.some(({ schema }) => !schema.db.external)) {
      if (this.transaction) await createCollection(db, COUNTERS);
      this.#keepsLocks = true;
    }
    for (const table of tables) {
      const known = this.#layouts.get(table.name)?.table.kinds;
      if (table.kinds.every((kind) => known?.includes(kind))) continue;
      this.#layouts.set(table.name, { table, missingIndexes: await layOut(db, table) });
      await holdRules(db, table, lastMigration !== undefined);
    }
  }

  async *stream(table: Table, query: TreeQuery): AsyncIterable<Row[]> {
    try {
      yield* streamRows(accessTo(this.#database, table), query);
    } catch (error) {
      refuseUnknownZone(error);
    }
  }

  enforces(table: Table, index: Index): boolean {
    const missing = this.#layouts.get(table.name)?.missingIndexes;
    const isMissing = missing?.size && serverIndexesOf(index).some(({ name }) => missing.has(name));
    return !isMissing && canEnforce(index);
  }

  override async insert(batches: readonly Batch[]): Promise<void> {
    const count = sumBy(batches, ({ rows }) => rows.length);
    if (count === 1) return super.insert(batches);
    try {
      if (count <= this.maxAtomicRows)
        return await runTransaction(this.#database, (transaction) => transaction.insert(batches));
    } catch (error) {
      if (!(error instanceof TransactionSizeError)) throw error;
    }
    const tables = Array.from(this.#layouts.values(), ({ table }) => table);
    return insertOrUndo(this.#database.db, tables, batches);
  }

  close(): Promise<void> {
    return this.#database.close();
  }
}
