// How a PostgreSQL column of any type holds a field's values.
import type { Field } from 'omnischema';
import { type Storage, storageOf } from 'omnischema/store';
import type { SqlValue } from '../sql-text.js';
import type { Adapter, ColumnType } from '../tables/table.js';
import { encoderOf } from '../values/cells.js';
import type { CatalogColumn } from './catalog.js';

export interface Fit extends ColumnType {
  readonly adapter?: Adapter;
}

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;
const NUMBERS: Partial<Record<string, Storage>> = {
  int2: 'integer',
  int4: 'integer',
  int8: 'integer',
  numeric: 'decimal',
  float4: 'float',
  float8: 'float',
};
const SAME_AS_OURS: Partial<Record<Storage, string>> = { boolean: 'bool', day: 'date', json: 'jsonb' };
const MILLISECOND_DIGITS = 3;

const anyValue = (): boolean => true;
const reading = ({ name }: CatalogColumn, read: (sql: string) => string): Pick<Adapter, 'read'> => ({
  read: (column) => read(column(name)),
});

function isBigint(value: SqlValue): boolean {
  return /^(?:0|-?[1-9]\d*)$/.test(String(value)) && BigInt.asIntN(64, BigInt(value)) === BigInt(value);
}

/** Every type has a text form. Those that keys have can also be looked up as they are. */
function asText(column: CatalogColumn): Fit {
  const { type, labels, collation } = column;
  const fit = (adapter: Omit<Adapter, 'read'>, comparedAs = type): Fit => ({
    storage: 'text',
    type: comparedAs,
    adapter: { ...reading(column, (sql) => `${sql}::text COLLATE "C"`), ...adapter },
  });
  if ((type === 'text' || type === 'varchar') && collation !== 'other')
    return fit({ takes: anyValue, keepsOrder: collation === 'C' }, 'text');
  if (type === 'uuid') return fit({ takes: (value) => UUID.test(String(value)), keepsOrder: true });
  if (type === 'int8') return fit({ takes: isBigint });
  return fit(labels ? { takes: (value) => labels.includes(String(value)) } : {});
}

/** A `Date` has no microseconds. Were they compared, a page would begin again with the row before it. */
function asClockTime(column: CatalogColumn, storage: Storage): Fit {
  const { type, sizes } = column;
  const isCoarse = (sizes[0] ?? Infinity) <= MILLISECOND_DIGITS;
  const read = (sql: string): string => {
    const value = isCoarse ? sql : `date_trunc('milliseconds', ${sql})`;
    return type === 'timestamp'
      ? `(${value} AT TIME ZONE 'UTC')`
      : type === 'time'
        ? `${value}::time`
        : value;
  };
  return {
    storage,
    type,
    adapter: {
      ...reading(column, read),
      ...(isCoarse ? { takes: anyValue, keepsOrder: true } : { roundsDown: true }),
    },
  };
}

function asArray(column: CatalogColumn, field: Field): Fit | undefined {
  if (field.kind !== 'list') return undefined;
  const storage = storageOf(field.item);
  // As JSON, these have not the fixed form that is compared as text.
  if (storage === 'moment' || storage === 'time' || !fitPostgres({ ...column, isArray: false }, field.item))
    return undefined;
  const encodeItem = encoderOf(field.item, storage, 'postgres');
  const element = (item: unknown): string =>
    item === null ? 'NULL' : `"${String(encodeItem(item)).replace(/["\\]/g, '\\$&')}"`;
  const encode = (items: unknown): string => `{${(items as unknown[]).map(element).join()}}`;
  const read = (sql: string): string => `to_jsonb(${sql}${storage === 'text' ? '::text[]' : ''})`;
  return { storage: 'json', type: column.declared, adapter: { ...reading(column, read), encode } };
}

/** `undefined` if the column cannot hold the field. */
export function fitPostgres(column: CatalogColumn, field: Field): Fit | undefined {
  if (column.isArray) return asArray(column, field);
  const { type } = column;
  const storage = storageOf(field);
  if (storage === 'text') return asText(column);
  if (SAME_AS_OURS[storage] === type) return { storage, type };
  if (storage === 'json')
    return type === 'json'
      ? { storage, type, adapter: reading(column, (sql) => `${sql}::jsonb`) }
      : undefined;
  if (storage === 'moment') return /^timestamp(?:tz)?$/.test(type) ? asClockTime(column, storage) : undefined;
  if (storage === 'time') return type === 'time' ? asClockTime(column, storage) : undefined;

  const number = Object.values(NUMBERS).includes(storage) ? NUMBERS[type] : undefined;
  if (!number) return undefined;
  // Widened directly, a `real` 0.1 would be 0.10000000149.
  const adapter = type === 'float4' && reading(column, (sql) => `${sql}::text::float8`);
  return { storage: number, type, ...(adapter && { adapter }) };
}
