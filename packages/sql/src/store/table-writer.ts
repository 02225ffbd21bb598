import isEqual from 'lodash/isEqual.js';
import { getOwn, type Issue } from 'omnischema';
import type { Id, Index, Path, Row } from 'omnischema/store';
import type { Database } from '../connection/database.js';
import { insertSql, type Session } from '../connection/session.js';
import type { Write, Writer } from '../connection/write.js';
import { isEnforced } from '../tables/indexes.js';
import { type Cell, RowCodec } from '../tables/row-codec.js';
import { placeholder, qualify, quote, type SqlDialect } from '../sql-text.js';
import type { Layout } from '../tables/layout.js';
import { allTables, columnOfField, type ForeignKey, joinOf } from '../tables/table.js';
import { refuseCaseCollisions } from './case-collisions.js';

type Join = Layout['joins'][number];

const listIn = (row: Row, { field }: Join): readonly Id[] =>
  (getOwn(row, field) as Id[] | null | undefined) ?? [];

function insertLists(session: Session, join: Join, rows: readonly Row[]): Promise<void> {
  const links = rows.flatMap((row) =>
    listIn(row, join).map((target, position) => [row.id, position, target]),
  );
  return session.insert(
    session.table(join.table.name),
    ['ownerId', 'position', 'targetId'],
    links,
    (link) => link,
  );
}

function deferredKeysOf(layout: Layout): ForeignKey[] {
  return allTables(layout).flatMap(({ foreignKeys }) => foreignKeys.filter(({ cascades }) => !cascades));
}

/** The statements that write one layout's records. */
export class TableWriter implements Writer {
  /** Its foreign keys are deferred. */
  readonly prerequisites = [];
  readonly #layout: Layout;
  readonly #dialect: SqlDialect;
  readonly #codec: RowCodec;
  readonly #table: string;
  readonly #columns: readonly string[];
  readonly #insertOne: string;
  /** The columns that a unique index or a foreign key reads. */
  readonly #constrained: ReadonlySet<string>;
  readonly #outgoingKeys: readonly string[];
  readonly #incomingKeys: readonly string[];

  /** @param all The store's layouts, some of which may point at this one. */
  constructor(layout: Layout, all: readonly Layout[], { dialect, namespace }: Database) {
    const { main } = layout;
    const nameOf = ({ name }: ForeignKey): string => qualify(namespace, name);
    this.#layout = layout;
    this.#dialect = dialect;
    this.#codec = new RowCodec(layout, dialect);
    this.#table = qualify(namespace, main.name);
    this.#columns = main.columns.map(({ name }) => name);
    this.#insertOne = insertSql(this.#table, this.#columns, 1, dialect);
    this.#constrained = new Set(
      [...main.foreignKeys, ...main.indexes.filter(({ unique }) => unique)].flatMap(({ columns }) => columns),
    );
    this.#outgoingKeys = deferredKeysOf(layout).map(nameOf);
    this.#incomingKeys = all
      .flatMap(deferredKeysOf)
      .filter(({ target }) => target === main.name)
      .map(nameOf);
  }

  check(row: Row): Issue[] {
    return this.#codec.check(row);
  }

  enforces(index: Index): boolean {
    return isEnforced(index, this.#dialect);
  }

  hasForeignKey({ keys: [name = '', ...inner] }: Path): boolean {
    const { main } = this.#layout;
    const join = joinOf(this.#layout, name);
    const column = join ? 'targetId' : columnOfField(main, name)?.name;
    return inner.length === 0 && (join ?? main).foreignKeys.some(({ columns }) => columns[0] === column);
  }

  insert(rows: readonly Row[]): Write<void> {
    const joins = this.#layout.joins.filter((join) => rows.some((row) => listIn(row, join).length > 0));
    const only = rows.length === 1 ? rows[0] : undefined;
    return {
      table: this.#layout.source,
      isOneStatement: only !== undefined && joins.length === 0,
      mayBeRefused: true,
      foreignKeys: this.#outgoingKeys,
      run: async (session) => {
        if (only) await session.execute({ text: this.#insertOne, values: this.#codec.encode(only) });
        else await session.insert(this.#table, this.#columns, rows, (row) => this.#codec.encode(row));
        if (this.#dialect === 'sqlite') await refuseCaseCollisions(session, this.#layout, rows);
        for (const join of joins) await insertLists(session, join, rows);
      },
    };
  }

  /** Only the columns and lists that change are written. */
  replace(previous: Row, next: Row): Write<boolean> {
    const [old, cells] = [this.#codec.encode(previous), this.#codec.encode(next)];
    const joins = this.#layout.joins.filter((join) => !isEqual(listIn(previous, join), listIn(next, join)));
    const assignments: string[] = [];
    const values: Cell[] = [];
    let mayBeRefused = joins.length > 0;
    for (const [position, name] of this.#columns.entries()) {
      if (name !== '_version' && old[position] === cells[position]) continue;
      assignments.push(`${quote(name)} = ${placeholder(values.length, this.#dialect)}`);
      values.push(cells[position] as Cell);
      mayBeRefused ||= this.#constrained.has(name);
    }
    const update = `UPDATE ${this.#table} SET ${assignments.join(', ')}`;
    return {
      table: this.#layout.source,
      isOneStatement: joins.length === 0,
      mayBeRefused,
      foreignKeys: this.#outgoingKeys,
      run: async (session) => {
        if (!(await this.#ifUnchanged(session, update, values, previous))) return false;
        if (mayBeRefused && this.#dialect === 'sqlite')
          await refuseCaseCollisions(session, this.#layout, [next]);
        for (const join of joins) {
          const text = `DELETE FROM ${session.table(join.table.name)} WHERE "ownerId" = ${placeholder(0, this.#dialect)}`;
          await session.execute({ text, values: [previous.id] });
          await insertLists(session, join, [next]);
        }
        return true;
      },
    };
  }

  remove(previous: Row): Write<boolean> {
    return {
      table: this.#layout.source,
      isOneStatement: true,
      mayBeRefused: this.#incomingKeys.length > 0,
      foreignKeys: this.#incomingKeys,
      run: (session) => this.#ifUnchanged(session, `DELETE FROM ${this.#table}`, [], previous),
    };
  }

  async #ifUnchanged(
    session: Session,
    write: string,
    values: readonly Cell[],
    { id, _version }: Row,
  ): Promise<boolean> {
    const [first, second] = [0, 1].map((offset) => placeholder(values.length + offset, this.#dialect));
    const text = `${write} WHERE "id" = ${first} AND "_version" = ${second}`;
    return (await session.execute({ text, values: [...values, id, _version] })).changes === 1;
  }
}
