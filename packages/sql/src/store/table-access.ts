import { isDeepStrictEqual } from 'node:util';
import type { RawBuilder } from 'kysely';
import { createIssue, getOwn, type Issue } from 'omnischema';
import type { Filter, Id, Query, Row } from 'omnischema/store';
import { type Connection, kysely, type Session } from '../connection/session.js';
import { RowCodec } from '../rows/row-codec.js';
import { unstorableIssues } from '../rows/unstorable.js';
import type { SqlDialect } from '../sql-text.js';
import type { Layout } from '../tables/layout.js';
import { refuseCaseCollisions } from './case-collisions.js';
import { FilterWriter } from './filter.js';

type Join = Layout['joins'][number];

const listIn = (row: Row, { field }: Join): readonly Id[] =>
  (getOwn(row, field) as Id[] | null | undefined) ?? [];

function insertLists(session: Session, join: Join, rows: readonly Row[]): Promise<void> {
  const links = rows.flatMap((row) =>
    listIn(row, join).map((target, position) => [row.id, position, target]),
  );
  return session.insert(join.table.name, ['ownerId', 'position', 'targetId'], links, (link) => link);
}

/** The statements that read and write one layout's records. */
export class TableAccess {
  readonly #layout: Layout;
  readonly #dialect: SqlDialect;
  readonly #codec: RowCodec;
  readonly #filters: FilterWriter;
  readonly #columns: readonly string[];

  constructor(layout: Layout, dialect: SqlDialect) {
    this.#layout = layout;
    this.#dialect = dialect;
    this.#codec = new RowCodec(layout, dialect);
    this.#filters = new FilterWriter(layout, dialect);
    this.#columns = layout.main.columns.map(({ name }) => name);
  }

  get hasJoins(): boolean {
    return this.#layout.joins.length > 0;
  }

  check(row: Row): Issue[] {
    const { source } = this.#layout;
    const homeless = this.#codec.findHomeless(row);
    if (homeless !== undefined) return [createIssue(source.schema, 'unknown', [homeless])];
    return unstorableIssues(source, row, this.#dialect);
  }

  async find(connection: Connection, query: Query): Promise<Row[]> {
    const { sql } = kysely();
    const { limit = Number.MAX_SAFE_INTEGER, offset = 0 } = query;
    const isPaged = query.limit !== undefined || offset > 0;
    const page = isPaged ? sql`LIMIT ${limit} OFFSET ${offset}` : sql``;
    const rows = await connection.selectCells(
      sql`${sql.raw(this.#codec.select)} WHERE ${this.#filters.where(query)} ${this.#filters.orderBy(query.sort)} ${page}`,
    );
    return rows.map(this.#codec.decode);
  }

  count(session: Session, filter: Filter): Promise<number> {
    const { sql } = kysely();
    return session.count(
      sql`SELECT count(*) AS count FROM ${sql.id(this.#layout.main.name)} WHERE ${this.#filters.where(filter)}`,
    );
  }

  async insert(session: Session, rows: readonly Row[]): Promise<void> {
    await session.insert(this.#layout.main.name, this.#columns, rows, (row) => this.#codec.encode(row));
    await refuseCaseCollisions(session, this.#layout, rows);
    for (const join of this.#layout.joins) await insertLists(session, join, rows);
  }

  /** Only the columns that change are written. */
  async replace(session: Session, previous: Row, next: Row): Promise<boolean> {
    const { sql } = kysely();
    const [old, cells] = [this.#codec.encode(previous), this.#codec.encode(next)];
    const assignments = this.#columns.flatMap((name, position) =>
      name === '_version' || old[position] !== cells[position]
        ? [sql`${sql.id(name)} = ${cells[position]}`]
        : [],
    );
    const update = sql`UPDATE ${sql.id(this.#layout.main.name)} SET ${sql.join(assignments)}`;
    if (!(await this.#ifUnchanged(session, update, previous))) return false;
    await refuseCaseCollisions(session, this.#layout, [next]);
    for (const join of this.#layout.joins) {
      if (isDeepStrictEqual(listIn(previous, join), listIn(next, join))) continue;
      await session.query(sql`DELETE FROM ${sql.id(join.table.name)} WHERE "ownerId" = ${previous.id}`);
      await insertLists(session, join, [next]);
    }
    return true;
  }

  remove(session: Session, previous: Row): Promise<boolean> {
    const { sql } = kysely();
    return this.#ifUnchanged(session, sql`DELETE FROM ${sql.id(this.#layout.main.name)}`, previous);
  }

  async #ifUnchanged(session: Session, write: RawBuilder<unknown>, { id, _version }: Row): Promise<boolean> {
    const { sql } = kysely();
    return (
      (await session.query(sql`${write} WHERE "id" = ${id} AND "_version" = ${_version} RETURNING 1`))
        .length > 0
    );
  }
}
