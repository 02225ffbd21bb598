import { type DataRecord, type Field, getOwn, type Schema, setOwn } from 'omnischema';
import { isStored, type Row } from 'omnischema/store';
import { quote, type SqlDialect, type SqlValue } from '../sql-text.js';
import type { Layout } from '../tables/layout.js';
import { blankOf } from '../tables/presence.js';
import { columnOf, EXTRA, joinOf, type Table } from '../tables/table.js';
import { type Decoder, decoderOf, type Encoder, encoderOf } from './values.js';

export type Cell = SqlValue | null;

/** One key of a record. A joined list has no column, so no position and no encoder. */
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
function joinedListSql(join: Table, owner: string, dialect: SqlDialect): string {
  const list = `${dialect === 'postgres' ? 'jsonb_agg' : 'json_group_array'}("targetId" ORDER BY "position")`;
  return `(SELECT nullif(${list}, '[]') FROM ${quote(join.name)} WHERE "ownerId" = ${quote(owner)}."id")`;
}

/** Turns records into the cells of a layout's main table, and selected rows back into records. */
export class RowCodec {
  /** `SELECT … FROM …`, with joined lists as columns, so that a record is read in one statement. */
  readonly select: string;
  readonly #layout: Layout;
  readonly #dialect: SqlDialect;
  readonly #kinds: ReadonlyMap<unknown, Kind>;
  readonly #root: Kind;
  readonly #extra: Slot | undefined;

  constructor(layout: Layout, dialect: SqlDialect) {
    const { main, joins, source } = layout;
    this.#layout = layout;
    this.#dialect = dialect;
    this.#root = this.#kindOf(source.schema);
    this.#kinds = new Map(source.kinds.slice(1).map((kind) => [kind.collectionName, this.#kindOf(kind)]));
    this.#extra = columnOf(main, EXTRA) && this.#slotOf(EXTRA);
    const outputs = [
      ...main.columns.map(({ name }) => quote(name)),
      ...joins.map(({ field, table }) => `${joinedListSql(table, main.name, dialect)} AS ${quote(field)}`),
    ];
    this.select = `SELECT ${outputs.join(', ')} FROM ${quote(main.name)}`;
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

  readonly decode = (row: DataRecord): Row => {
    const { slots } = this.#kinds.get(row._type) ?? this.#root;
    const extra =
      this.#extra && row[EXTRA] !== null ? (this.#extra.decode?.(row[EXTRA]) as DataRecord) : undefined;
    const record: DataRecord = {};
    for (const { name, decode, blank } of slots) {
      const cell = row[name];
      if (cell !== null) record[name] = decode ? decode(cell) : cell;
      else if (blank !== undefined && !(extra && Object.hasOwn(extra, name))) record[name] = blank && [];
    }
    // A column that another program has since filled wins over a remembered null.
    if (extra)
      for (const key of Object.keys(extra)) if (!Object.hasOwn(record, key)) setOwn(record, key, extra[key]);
    return record as Row;
  };

  /** A key of the record for which the table has no place, if there is one. */
  findHomeless(record: DataRecord): string | undefined {
    const { names } = this.#kinds.get(record._type) ?? this.#root;
    return this.#extra ? undefined : Object.keys(record).find((key) => !names.has(key));
  }

  #kindOf(schema: Schema): Kind {
    const system = ['id', '_version', '_type'].filter((name) => columnOf(this.#layout.main, name));
    const fields = schema.fields.filter((field) => isStored(field) && field.name !== 'id');
    const slots = [
      ...system.map((name) => this.#slotOf(name)),
      ...fields.map((field) => this.#slotOf(field.name, field)),
    ];
    return { slots, names: new Set(slots.map(({ name }) => name)) };
  }

  #slotOf(name: string, field?: Field): Slot {
    const { columns } = this.#layout.main;
    const position = columns.findIndex((column) => column.name === name);
    const storage = columns[position]?.storage ?? 'json';
    return {
      name,
      position,
      encode: joinOf(this.#layout, name) ? undefined : encoderOf(field, storage, this.#dialect),
      decode: decoderOf(field, storage, this.#dialect),
      blank: field && blankOf(field),
    };
  }
}
