// The Kysely instance that users get. It draws on the store's connections, and joins the store's transactions.
import type {
  CompiledQuery,
  DatabaseConnection,
  Driver,
  Kysely,
  KyselyPlugin,
  PrimitiveValueListNode,
  QueryResult,
  TransactionSettings,
  ValueNode,
} from 'kysely';
import once from 'lodash/once.js';
import type { Client, Database } from '../connection/database.js';
import { dialectOn } from '../connection/kysely.js';
import { SAVEPOINT_SQL, type Transaction } from '../connection/transaction.js';
import { kysely } from '../peer.js';
import { quote } from '../sql-text.js';

class Connection implements DatabaseConnection {
  readonly client: Client;
  readonly release: () => void;
  /** It belongs to one of the store's transactions, so one of Kysely's is a savepoint. */
  readonly isJoined: boolean;

  constructor(client: Client, release: () => void, isJoined: boolean) {
    this.client = client;
    this.release = release;
    this.isJoined = isJoined;
  }

  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    const { rows, changes, insertId } = await this.client.execute({
      text: sql,
      values: parameters,
      isUsers: true,
    });
    return {
      rows: rows as Row[],
      ...(changes !== undefined && { numAffectedRows: BigInt(changes) }),
      ...(insertId !== undefined && { insertId: BigInt(insertId) }),
    };
  }

  async *streamQuery<Row>({ sql, parameters }: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    if (!this.client.iterate) throw new Error("The store's Kysely instance streams rows on SQLite only.");
    for (const row of this.client.iterate({ text: sql, values: parameters })) yield { rows: [row as Row] };
  }
}

function driverOf(database: Database, current: () => Transaction | undefined): Driver {
  return {
    init: () => Promise.resolve(),
    async acquireConnection() {
      const turn = await current()?.acquire();
      if (turn) return new Connection(turn.client, turn.release, true);
      const client = await database.acquire('write');
      return new Connection(client, () => client.release(), false);
    },
    async beginTransaction({ client, isJoined }: Connection, settings: TransactionSettings) {
      const modes = [
        settings.isolationLevel && `ISOLATION LEVEL ${settings.isolationLevel}`,
        settings.accessMode,
      ];
      const given = database.dialect === 'postgres' ? modes.filter(Boolean) : [];
      if (isJoined && given.length > 0)
        throw new Error(
          "A transaction within one of the store's cannot set an isolation level or access mode.",
        );
      await client.script(isJoined ? SAVEPOINT_SQL.begin : [['BEGIN', ...given].join(' ')]);
    },
    commitTransaction: ({ client, isJoined }: Connection) =>
      isJoined ? client.script(SAVEPOINT_SQL.commit) : client.commit(),
    rollbackTransaction: ({ client, isJoined }: Connection) =>
      isJoined ? client.script(SAVEPOINT_SQL.rollback) : client.rollback(),
    savepoint: ({ client }: Connection, name) => client.script([`SAVEPOINT ${quote(name)}`]),
    rollbackToSavepoint: ({ client }: Connection, name) => client.script([`ROLLBACK TO ${quote(name)}`]),
    releaseSavepoint: ({ client }: Connection, name) => client.script([`RELEASE ${quote(name)}`]),
    releaseConnection: ({ release }: Connection) => Promise.resolve(release()),
    destroy: () => database.close(),
  };
}

/** pg writes a `Date` in the local zone, which would shift days and times. */
const datesInUtc = once((): KyselyPlugin => {
  const inUtc = (value: unknown): unknown =>
    value instanceof Date ? value.toISOString().replace('T', ' ') : value;
  const transformer = new (class extends kysely().OperationNodeTransformer {
    override transformValue(node: ValueNode): ValueNode {
      return { ...node, value: inUtc(node.value) };
    }
    override transformPrimitiveValueList(node: PrimitiveValueListNode): PrimitiveValueListNode {
      return { ...node, values: node.values.map(inUtc) };
    }
  })();
  return {
    transformQuery: ({ node, queryId }) => transformer.transformNode(node, queryId),
    transformResult: ({ result }) => Promise.resolve(result),
  };
});

/** @param current Gives the transaction that a query joins, at the time when the query runs. */
export function createUserKysely(
  database: Database,
  current: () => Transaction | undefined,
): Kysely<unknown> {
  return new (kysely().Kysely)({
    dialect: dialectOn(driverOf(database, current), database.dialect),
    plugins: database.dialect === 'postgres' ? [datesInUtc()] : [],
  });
}
