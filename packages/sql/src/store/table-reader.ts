import type { RawBuilder } from 'kysely';
import type { Filter, Id, Query, Row } from 'omnischema/store';
import type { Database } from '../connection/database.js';
import type { Session, Statement } from '../connection/session.js';
import { kysely } from '../peer.js';
import { RowCodec } from '../rows/row-codec.js';
import { qualify } from '../sql-text.js';
import type { Layout } from '../tables/layout.js';
import { FilterWriter } from './filter.js';

/** The statements that read one layout's records. */
export class TableReader {
  readonly #table: string;
  readonly #codec: RowCodec;
  readonly #select: string;
  readonly #filters: FilterWriter;

  constructor(layout: Layout, { dialect, namespace }: Database) {
    this.#table = qualify(namespace, layout.main.name);
    this.#codec = new RowCodec(layout, dialect);
    this.#select = this.#codec.selectFrom(namespace);
    this.#filters = new FilterWriter(layout, dialect, namespace);
  }

  find(session: Session, query: Query): Promise<Row[]> {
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

  findMentions(session: Session, fields: readonly string[], id: Id): Promise<Row[]> {
    return this.#rows(session, this.#selectWhere(this.#filters.mentions(fields, id)));
  }

  #selectWhere(condition: RawBuilder<unknown>): RawBuilder<unknown> {
    const { sql } = kysely();
    return sql`${sql.raw(this.#select)} WHERE ${condition}`;
  }

  async #rows(session: Session, statement: Statement): Promise<Row[]> {
    return (await session.cells(statement)).map(this.#codec.decode);
  }
}
