import chunk from 'lodash/chunk.js';
import isEqual from 'lodash/isEqual.js';
import { type Field, getOwn, type Issue } from 'omnischema';
import { isReference } from 'omnischema/fields';
import type { Id, Index, Path, Row } from 'omnischema/store';
import type { Database } from '../connection/database.js';
import { PARAMETERS_AT_ONCE, type Session } from '../connection/session.js';
import type { Write, Writer } from '../connection/write.js';
import { kysely } from '../peer.js';
import { qualify, quote, quoteAll, type SqlDialect } from '../sql-text.js';
import { columnValueSql } from '../tables/expressions.js';
import { targetOf } from '../tables/layout.js';
import { RowCodec } from '../tables/row-codec.js';
import { type Column, columnOfField, fieldNameOf } from '../tables/table.js';
import type { CatalogColumn } from './catalog.js';
import { refuseRounding } from './exact-numbers.js';
import type { ExternalLayout } from './layout.js';
import { explainRefusal, refuseSkippedWrite } from './refusals.js';

interface Writable {
  readonly name: string;
  readonly field: string;
  readonly position: number;
  /** SQL for the value of a new row that brings none. */
  readonly fallback: string;
}

const isBlank = (value: unknown): boolean => value === undefined || isEqual(value, []);

function overwrite(row: Row, stored: Row | undefined): void {
  if (!stored) return;
  for (const key of Object.keys(row)) if (!Object.hasOwn(stored, key)) delete row[key];
  Object.assign(row, stored);
}

/**
 * Writes to another program's table. It names only the columns that it has something for, and then reads the row again,
 * since defaults, triggers and the version are the database's to decide.
 */
export class ExternalWriter implements Writer {
  readonly prerequisites: readonly string[];
  readonly #layout: ExternalLayout;
  readonly #dialect: SqlDialect;
  readonly #codec: RowCodec;
  readonly #table: string;
  readonly #select: string;
  /** Only where it is needed, as it also overrides the `OR` clauses in the table's triggers. */
  readonly #orAbort: string;
  readonly #key: Column;
  readonly #writable: readonly Writable[];

  constructor(layout: ExternalLayout, { dialect, namespace }: Database) {
    const { main } = layout;
    this.prerequisites = layout.catalog.foreignKeys.map(({ target }) => target);
    this.#layout = layout;
    this.#dialect = dialect;
    this.#codec = new RowCodec(layout, dialect);
    this.#table = qualify(namespace, main.name);
    this.#select = this.#codec.selectFrom(namespace);
    this.#orAbort = layout.catalog.resolvesConflicts ? 'OR ABORT' : '';
    this.#key = columnOfField(main, 'id') as Column;
    this.#writable = main.columns.flatMap((column, position) => {
      const field = fieldNameOf(column);
      const found = this.#catalogColumn(field);
      if (!found || found.isGenerated) return [];
      const fallback = dialect === 'postgres' ? 'DEFAULT' : `(${found.default ?? 'NULL'})`;
      return [{ name: column.name, field, position, fallback }];
    });
  }

  check(row: Row): Issue[] {
    return this.#codec.check(row);
  }

  enforces({ paths }: Index): boolean {
    if (paths.some(({ keys, isMany, ignoresCase }) => keys.length > 1 || isMany || ignoresCase)) return false;
    const wanted = paths.map(({ keys }) => this.#catalogColumn(keys[0])?.name);
    return this.#layout.catalog.indexes.some(
      ({ unique, columns }) => unique && columns?.every((name) => wanted.includes(name)),
    );
  }

  hasForeignKey({ keys, field, isMany }: Path): boolean {
    if (keys.length > 1 || isMany || !isReference(field)) return false;
    const name = this.#catalogColumn(keys[0])?.name;
    // One that cascades would not stop the removal of its target.
    return this.#layout.catalog.foreignKeys.some(
      ({ columns, target, isDeferred, onDelete }) =>
        isEqual(columns, [name]) && target === targetOf(field) && !isDeferred && onDelete === 'restrict',
    );
  }

  /** From the table's own sequence, on which the other program draws too. */
  async drawNumbers(session: Session, { keys }: Path, count: number): Promise<number[] | undefined> {
    const { sql } = kysely();
    const column = this.#catalogColumn(keys[0]);
    if (!column?.isNumbered) return undefined;
    if (this.#dialect === 'postgres') {
      const draw = sql`SELECT ${sql.raw(column.default as string)} FROM generate_series(1, ${count}::int)`;
      return (await session.cells(draw)).flat() as number[];
    }
    const hasCounters = await session.count(
      `SELECT count(*) FROM sqlite_schema WHERE name = 'sqlite_sequence'`,
    );
    const counted = sql`SELECT seq FROM sqlite_sequence WHERE name = ${this.#layout.main.name} COLLATE NOCASE`;
    const last = Math.max(
      hasCounters && (await session.count(counted)),
      await session.count(`SELECT max(${quote(column.name)}) FROM ${this.#table}`),
    );
    return Array.from({ length: count }, (_, index) => last + index + 1);
  }

  insert(rows: readonly Row[]): Write<void> {
    const { sql } = kysely();
    const overriding = this.#dialect === 'postgres' ? 'OVERRIDING SYSTEM VALUE' : '';
    const into = `${this.#orAbort} INTO ${this.#table} (${quoteAll(this.#writable.map(({ name }) => name))}) ${overriding}`;
    const valuesOf = (row: Row): unknown => {
      const cells = this.#codec.encode(row);
      const values = this.#writable.map(({ field, position, fallback }) =>
        getOwn(row, field) === undefined ? sql.raw(fallback) : cells[position],
      );
      return sql`(${sql.join(values)})`;
    };
    return this.#write(async (session) => {
      for (const part of chunk(rows, Math.ceil(PARAMETERS_AT_ONCE / this.#writable.length))) {
        await session.query(sql`INSERT ${sql.raw(into)} VALUES ${sql.join(part.map(valuesOf))}`);
        if ((await this.#readBack(session, part)) < part.length) refuseSkippedWrite(this.#layout);
      }
    });
  }

  replace(previous: Row, next: Row): Write<boolean> {
    const { sql } = kysely();
    const [old, cells] = [this.#codec.encode(previous), this.#codec.encode(next)];
    // A NULL array is read as an empty list, which is no change.
    const changed = this.#writable
      .filter(({ position }) => old[position] !== cells[position])
      .filter(({ field }) => getOwn(previous, field) !== undefined || !this.#isBlankList(field, next));
    const assignments = changed.map(({ name, position }) => sql`${sql.id(name)} = ${cells[position]}`);
    // The other program may be a store too, which goes by this column.
    if (assignments.length > 0 && this.#layout.catalog.columns.some(({ name }) => name === '_version'))
      assignments.push(sql`"_version" = "_version" + 1`);
    const update = sql`UPDATE ${sql.raw(`${this.#orAbort} ${this.#table}`)} SET ${sql.join(assignments)}`;
    const wholes = changed.flatMap(({ position }) => {
      const column = this.#layout.main.columns[position] as Column;
      return column.storage === 'json' ? [column] : [];
    });
    return this.#write(async (session) => {
      const texts = await this.#lock(session, previous, wholes);
      if (!texts) return false;
      for (const [index, name] of wholes.map(fieldNameOf).entries())
        refuseRounding(
          this.#layout.source.schema.getField(name) as Field,
          texts[index] ?? '',
          getOwn(next, name),
        );
      if (assignments.length > 0) await this.#change(session, update, previous);
      await this.#readBack(session, [next]);
      return true;
    });
  }

  remove(previous: Row): Write<boolean> {
    const { sql } = kysely();
    return this.#write(async (session) => {
      if (!(await this.#lock(session, previous))) return false;
      await this.#change(session, sql`DELETE FROM ${sql.raw(this.#table)}`, previous);
      return true;
    });
  }

  #catalogColumn(field: string | undefined): CatalogColumn | undefined {
    const name = field === '_version' ? undefined : columnOfField(this.#layout.main, field as string)?.name;
    return this.#layout.catalog.columns.find((column) => column.name === name);
  }

  #isBlankList(field: string, row: Row): boolean {
    return this.#layout.source.schema.getField(field)?.kind === 'list' && isBlank(getOwn(row, field));
  }

  /**
   * Holds the row and gives some of its columns as text, or `undefined` if it has changed. A write that then misses
   * the row has lost no race, and trying it again would never end.
   */
  async #lock(
    session: Session,
    { id, _version }: Row,
    columns: readonly Column[] = [],
  ): Promise<(string | null)[] | undefined> {
    const { sql } = kysely();
    const version = columnValueSql(columnOfField(this.#layout.main, '_version') as Column);
    const cells = [...columns.map((column) => `CAST(${columnValueSql(column)} AS TEXT)`), 'NULL'];
    const select = sql`SELECT ${sql.raw(cells.join(', '))} FROM ${sql.raw(this.#table)}
      WHERE ${sql.id(this.#key.name)} = ${id} AND ${sql.raw(version)} = ${_version}`;
    const [row] = await session.cells(
      this.#dialect === 'postgres' ? sql`${select} FOR NO KEY UPDATE` : select,
    );
    // A row policy can show a row that it does not let be locked.
    if (!row && (await session.cells(select)).length > 0) refuseSkippedWrite(this.#layout);
    return row as (string | null)[] | undefined;
  }

  async #change(session: Session, statement: unknown, { id }: Row): Promise<void> {
    const { sql } = kysely();
    const rows = await session.cells(sql`${statement} WHERE ${sql.id(this.#key.name)} = ${id} RETURNING 1`);
    if (rows.length === 0) refuseSkippedWrite(this.#layout);
  }

  /** Gives the number of rows that it found. */
  async #readBack(session: Session, rows: readonly Row[]): Promise<number> {
    const { sql } = kysely();
    const ids = sql.join(rows.map(({ id }) => id));
    const found = await session.cells(
      sql`${sql.raw(this.#select)} WHERE ${sql.id(this.#key.name)} IN (${ids})`,
    );
    // A `uuid` comes back in lower case.
    const keyOf = (id: Id): Id => (this.#key.type === 'uuid' ? String(id).toLowerCase() : id);
    const stored = new Map(found.map(this.#codec.decode).map((row) => [row.id, row]));
    for (const row of rows) overwrite(row, stored.get(keyOf(row.id)));
    return found.length;
  }

  #write<Result>(run: (session: Session) => Promise<Result>): Write<Result> {
    return {
      table: this.#layout.source,
      isOneStatement: false,
      mayBeRefused: true,
      foreignKeys: [],
      run: (session) =>
        run(session).catch((error: unknown) => {
          throw explainRefusal(this.#layout, error);
        }),
    };
  }
}
