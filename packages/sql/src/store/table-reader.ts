import type { RawBuilder } from 'kysely';
import type { Filter, Id, Query, Row } from 'omnischema/store';
import type { Command, Database } from '../connection/database.js';
import type { Session, Statement } from '../connection/session.js';
import { kysely } from '../peer.js';
import { RowCodec } from '../tables/row-codec.js';
import { isStorableText } from '../values/unstorable.js';
import { literal, placeholder, qualify, type SqlDialect } from '../sql-text.js';
import type { Layout } from '../tables/layout.js';
import { FilterWriter } from './filter.js';

/** The id, if a query asks for one and nothing else. Each `get`, `update` and `remove` does, so it is spared the filter writer. */
function onlyIdIn({ conditions, search, offset }: Query, dialect: SqlDialect): Id | undefined {
  const [condition] = conditions;
  if (conditions.length !== 1 || search || offset || condition?.operator !== 'in') return undefined;
  const { path, values, orEmpty } = condition;
  const [id] = values;
  const isPlain = typeof id === 'string' ? isStorableText(id, dialect) : Number.isSafeInteger(id);
  return path.keys[0] === 'id' && values.length === 1 && !orEmpty && !path.ignoresCase && isPlain
    ? (id as Id)
    : undefined;
}

/** The statements that read one layout's records. */
export class TableReader {
  readonly #table: string;
  readonly #codec: RowCodec;
  readonly #select: string;
  readonly #dialect: SqlDialect;
  readonly #filters: FilterWriter;

  constructor(layout: Layout, { dialect, namespace }: Database) {
    this.#table = qualify(namespace, layout.main.name);
    this.#codec = new RowCodec(layout, dialect);
    this.#select = this.#codec.selectFrom(namespace);
    this.#dialect = dialect;
    this.#filters = new FilterWriter(layout, dialect, namespace);
  }

  find(session: Session, query: Query): Promise<Row[]> {
    const id = onlyIdIn(query, session.dialect);
    if (id !== undefined) return this.#rows(session, this.#byId(id));
    const { sql } = kysely();
    const { limit = Number.MAX_SAFE_INTEGER, offset = 0 } = query;
    const isPaged = query.limit !== undefined || offset > 0;
    const page = isPaged ? sql`LIMIT ${limit} OFFSET ${offset}` : sql``;
    return this.#rows(
      session,
      sql`${this.#selectWhere(this.#filters.where(query))} ${this.#filters.orderBy(query.sort)} ${page}`,
    );
  }

  count(session: Session, filter: Filter): Promise<number> {
    const { sql } = kysely();
    return session.count(
      sql`SELECT count(*) FROM ${sql.raw(this.#table)} WHERE ${this.#filters.where(filter)}`,
    );
  }

  findMentions(session: Session, fields: readonly string[], id: Id, limit?: number): Promise<Row[]> {
    const { sql } = kysely();
    const select = this.#selectWhere(this.#filters.mentions(fields, id));
    return this.#rows(session, limit === undefined ? select : sql`${select} LIMIT ${limit}`);
  }

  #byId(id: Id): Command {
    const selectBy = (value: string): string => `${this.#select} WHERE "id" = ${value}`;
    return {
      text: selectBy(placeholder(0, this.#dialect)),
      values: [id],
      inlined: /^[\w-]+$/.test(String(id)) ? () => selectBy(literal(id, this.#dialect)) : undefined,
    };
  }

  #selectWhere(condition: RawBuilder<unknown>): RawBuilder<unknown> {
    const { sql } = kysely();
    return sql`${sql.raw(this.#select)} WHERE ${condition}`;
  }

  async #rows(session: Session, statement: Statement): Promise<Row[]> {
    return (await session.cells(statement)).map(this.#codec.decode);
  }
}
