import {
  createIssue,
  type DataRecord,
  type Field,
  getOwn,
  type Issue,
  type Schema,
  setOwn,
} from 'omnischema';
import { isStored, STORED_KEYS } from 'omnischema/fields';
import { type Row } from 'omnischema/store';
import { qualify, quote, type SqlDialect, type SqlValue } from '../sql-text.js';
import { columnValueSql } from './expressions.js';
import type { Layout } from './layout.js';
import { blankOf } from './presence.js';
import { columnOfField, EXTRA, fieldNameOf } from './table.js';
import { type Decoder, decoderOf, type Encoder, encoderOf } from '../values/cells.js';
import { unstorableIssues } from '../values/unstorable.js';

export type Cell = SqlValue | null;

/** One key of a record, and its position in a selected row. A joined list has no column, so no encoder. */
interface Slot {
  readonly name: string;
  readonly position: number;
  readonly encode: Encoder | undefined;
  readonly decode: Decoder | undefined;
  readonly blank: ReturnType<typeof blankOf>;
}

interface Kind {
  readonly slots: readonly Slot[];
  readonly names: ReadonlySet<string>;
}

const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

/** The ids of a joined list as one JSON value, which is NULL if there are none. */
function joinedListSql(join: string, owner: string, dialect: SqlDialect): string {
  const list = `${dialect === 'postgres' ? 'jsonb_agg' : 'json_group_array'}("targetId" ORDER BY "position")`;
  return `(SELECT nullif(${list}, '[]') FROM ${join} WHERE "ownerId" = ${quote(owner)}."id")`;
}

/** Turns records into the cells of a layout's main table, and selected rows back into records. */
export class RowCodec {
  /** The names of a selected row's cells: the columns, then the joined lists. */
  readonly #outputs: readonly string[];
  readonly #typePosition: number;
  readonly #layout: Layout;
  readonly #dialect: SqlDialect;
  readonly #kinds: ReadonlyMap<unknown, Kind>;
  readonly #root: Kind;
  readonly #extra: Slot | undefined;

  constructor(layout: Layout, dialect: SqlDialect) {
    const { main, joins, source } = layout;
    this.#layout = layout;
    this.#dialect = dialect;
    this.#outputs = [...main.columns.map(fieldNameOf), ...joins.map(({ field }) => field)];
    this.#typePosition = this.#outputs.indexOf('_type');
    this.#root = this.#kindOf(source.schema);
    this.#kinds = new Map(source.kinds.slice(1).map((kind) => [kind.collectionName, this.#kindOf(kind)]));
    this.#extra = columnOfField(main, EXTRA) && this.#slotOf(EXTRA);
  }

  /**
   * What to select, with joined lists as columns, so that a record is read in one statement.
   *
   * @param fields Those that are needed. The others' cells are NULL.
   */
  selectList(namespace: string | undefined, fields?: readonly string[]): string {
    const { main, joins } = this.#layout;
    const cells = [
      ...main.columns.map((column) => columnValueSql(column, quote(main.name))),
      ...joins.map(({ table }) => joinedListSql(qualify(namespace, table.name), main.name, this.#dialect)),
    ];
    const needed = fields && new Set([...STORED_KEYS, EXTRA, ...fields]);
    return this.#outputs
      .map((name, position) => (!needed || needed.has(name) ? cells[position] : 'NULL'))
      .join(', ');
  }

  selectFrom(namespace: string | undefined): string {
    return `SELECT ${this.selectList(namespace)} FROM ${qualify(namespace, this.#layout.main.name)}`;
  }

  /** One cell for each column, in the table's order. */
  encode(record: DataRecord): Cell[] {
    const { slots, names } = this.#kinds.get(record._type) ?? this.#root;
    const cells = this.#layout.main.columns.map((): Cell => null);
    let extra: DataRecord | undefined;
    for (const { name, position, encode, blank } of slots) {
      const value = getOwn(record, name);
      if (value === undefined) continue;
      if (value === null ? blank !== null : !encode && !blank && isEmptyList(value))
        setOwn((extra ??= {}), name, value);
      else if (value !== null && encode) cells[position] = encode(value);
    }
    if (this.#extra) {
      for (const key of Object.keys(record)) if (!names.has(key)) setOwn((extra ??= {}), key, record[key]);
      if (extra) cells[this.#extra.position] = this.#extra.encode?.(extra) ?? null;
    }
    return cells;
  }

  readonly decode = (cells: readonly unknown[]): Row => {
    const kind = this.#typePosition < 0 ? undefined : this.#kinds.get(cells[this.#typePosition]);
    const extraCell = this.#extra ? cells[this.#extra.position] : null;
    const extra = extraCell === null ? undefined : (this.#extra?.decode?.(extraCell) as DataRecord);
    const record: DataRecord = {};
    for (const { name, position, decode, blank } of (kind ?? this.#root).slots) {
      const cell = cells[position];
      if (cell !== null) record[name] = decode ? decode(cell) : cell;
      else if (blank !== undefined && !(extra && Object.hasOwn(extra, name))) record[name] = blank && [];
    }
    // A column that another program has since filled wins over a remembered null.
    if (extra)
      for (const key of Object.keys(extra)) if (!Object.hasOwn(record, key)) setOwn(record, key, extra[key]);
    return record as Row;
  };

  /** What the table cannot hold in a valid record. */
  check(record: DataRecord): Issue[] {
    const { source } = this.#layout;
    const { names } = this.#kinds.get(record._type) ?? this.#root;
    const homeless = this.#extra ? undefined : Object.keys(record).find((key) => !names.has(key));
    if (homeless !== undefined) return [createIssue(source.schema, 'unknown', [homeless])];
    return unstorableIssues(source, record, this.#dialect);
  }

  #kindOf(schema: Schema): Kind {
    const system = STORED_KEYS.filter((name) => columnOfField(this.#layout.main, name));
    const fields = schema.fields.filter((field) => isStored(field) && field.name !== 'id');
    const slots = [
      ...system.map((name) => this.#slotOf(name)),
      ...fields.map((field) => this.#slotOf(field.name, field)),
    ];
    return { slots, names: new Set(slots.map(({ name }) => name)) };
  }

  #slotOf(name: string, field?: Field): Slot {
    const column = columnOfField(this.#layout.main, name);
    const storage = column?.storage ?? 'json';
    return {
      name,
      position: this.#outputs.indexOf(name),
      encode: column && (column.adapter?.encode ?? encoderOf(field, storage, this.#dialect)),
      decode: decoderOf(field, storage, this.#dialect),
      blank: field && blankOf(field),
    };
  }
}
