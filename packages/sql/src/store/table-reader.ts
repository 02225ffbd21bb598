import type { RawBuilder } from 'kysely';
import type { Aggregation, Group, Id, Row, TreeFilter, TreeQuery } from 'omnischema/store';
import type { Command, Database } from '../connection/database.js';
import { compileFragment } from '../connection/kysely.js';
import type { Session, Statement } from '../connection/session.js';
import { kysely } from '../peer.js';
import { refuseOverflow, writeAggregation } from '../query/aggregate.js';
import type { Fragment, TablesOf } from '../query/builder.js';
import { mentionTests } from '../query/mentions.js';
import { Order } from '../query/order.js';
import { Selection } from '../query/selection.js';
import { literal, placeholder, quote, type SqlDialect } from '../sql-text.js';
import type { Layout } from '../tables/layout.js';
import { RowCodec } from '../tables/row-codec.js';
import { type Column, columnOfField } from '../tables/table.js';
import { isStorableText } from '../values/unstorable.js';

const ROWS_AT_ONCE = 1000;

/** The id, if a query asks for one and nothing else. Each `get`, `update` and `remove` does, so it is spared the compiler. */
function onlyIdIn({ conditions, offset, after }: TreeQuery, dialect: SqlDialect): Id | undefined {
  const [condition] = conditions;
  if (conditions.length !== 1 || offset || after || condition?.operator !== 'in') return undefined;
  const { path, values, orEmpty } = condition;
  const [id] = values;
  const isPlain = typeof id === 'string' ? isStorableText(id, dialect) : Number.isSafeInteger(id);
  return path.keys[0] === 'id' && values.length === 1 && !orEmpty && !path.ignoresCase && isPlain
    ? (id as Id)
    : undefined;
}

/** With any LIMIT, SQLite sorts through a tree, which for many rows is several times as slow as its merge. */
function limited(select: RawBuilder<unknown>, limit = Infinity, offset = 0): RawBuilder<unknown> {
  if (limit === Infinity && offset === 0) return select;
  return kysely().sql`${select} LIMIT ${Math.min(limit, Number.MAX_SAFE_INTEGER)} OFFSET ${offset}`;
}

/** The statements that read one layout's records. */
export class TableReader {
  readonly #layout: Layout;
  readonly #database: Database;
  readonly #tablesOf: TablesOf;
  readonly #codec: RowCodec;
  readonly #everything: string;
  /** All but the id of the statement that reads one record, if the key takes any id as it is. */
  readonly #selectById: string | undefined;

  constructor(layout: Layout, database: Database, tablesOf: TablesOf) {
    const { name, adapter } = columnOfField(layout.main, 'id') as Column;
    this.#layout = layout;
    this.#database = database;
    this.#tablesOf = tablesOf;
    this.#codec = new RowCodec(layout, database.dialect);
    this.#everything = this.#codec.selectList(database.namespace);
    this.#selectById = adapter
      ? undefined
      : `${this.#codec.selectFrom(database.namespace)} WHERE ${quote(name)} = `;
  }

  async find(session: Session, query: TreeQuery): Promise<Row[]> {
    const id = this.#selectById && onlyIdIn(query, session.dialect);
    if (id) return this.#rows(session, this.#byId(id));
    const { limit = Infinity, offset } = query;
    let rows: Row[] = [];
    for (const select of this.#selects(query)) {
      rows = rows.concat(await this.#rows(session, limited(select, limit - rows.length, offset)));
      if (rows.length >= limit) break;
    }
    return rows;
  }

  /** Sorts once, where each page of an order with no index would sort again. `undefined` if pages must do, or do as well. */
  stream(query: TreeQuery): AsyncIterable<Row[]> | undefined {
    const { sort, after, limit = Infinity, offset } = query;
    if (sort.length <= 1 || after || limit <= ROWS_AT_ONCE) return undefined;
    const select = limited(this.#selects(query)[0] as RawBuilder<unknown>, limit, offset);
    const batches = this.#database.cursor(compileFragment(select, this.#database.dialect), ROWS_AT_ONCE);
    return batches && this.#decodeAll(batches);
  }

  count(session: Session, { conditions }: TreeFilter): Promise<number> {
    return session.count(kysely().sql`SELECT count(*) ${this.#selection().fromWhere(conditions)}`);
  }

  async aggregate(session: Session, aggregation: Aggregation): Promise<Group[]> {
    const { statement, decode } = writeAggregation(this.#selection(), aggregation);
    return (await session.cells(statement).catch(refuseOverflow)).map(decode);
  }

  findMentions(session: Session, fields: readonly string[], id: Id, limit?: number): Promise<Row[]> {
    const { sql } = kysely();
    const selection = this.#selection();
    const mentions = selection.writer.join('or', mentionTests(this.#layout, fields, id, this.#database));
    const select = sql`SELECT ${sql.raw(this.#everything)} ${selection.fromWhere([], [mentions])}`;
    return this.#rows(session, limited(select, limit));
  }

  #selection(): Selection {
    return new Selection(this.#layout, this.#database, this.#tablesOf);
  }

  /** Statements whose rows, one after the other, are those of the query. */
  #selects({ conditions, sort, after, fields, offset }: TreeQuery): RawBuilder<unknown>[] {
    const { sql } = kysely();
    const selection = this.#selection();
    const order = new Order(selection, sort, after);
    const list = sql.raw(
      fields ? this.#codec.selectList(this.#database.namespace, fields) : this.#everything,
    );
    const select = (...more: Fragment[]): RawBuilder<unknown> =>
      sql`SELECT ${list} ${selection.fromWhere(conditions, more)} ${order.orderBy}`;
    if (!after) return [select()];
    const stretches = order.stretchesAfter();
    return offset ? [select(selection.writer.join('or', stretches))] : stretches.map((each) => select(each));
  }

  #byId(id: Id): Command {
    const { dialect } = this.#database;
    const cast = dialect === 'postgres' && typeof id === 'number' ? '::bigint' : '';
    return {
      text: this.#selectById + placeholder(0, dialect) + cast,
      values: [id],
      inlined: /^[\w-]+$/.test(String(id)) ? () => this.#selectById + literal(id, dialect) : undefined,
    };
  }

  async *#decodeAll(batches: AsyncIterable<unknown[][]>): AsyncGenerator<Row[]> {
    for await (const batch of batches) yield batch.map(this.#codec.decode);
  }

  async #rows(session: Session, statement: Statement): Promise<Row[]> {
    return (await session.cells(statement)).map(this.#codec.decode);
  }
}
