import {
  createRuleTable,
  type DataType,
  DefinitionError,
  type Field,
  type ScalarField,
  type Schema,
} from 'omnischema';
import { isReference } from 'omnischema/fields';
import { idFieldOf, type Storage, storageOf } from 'omnischema/store';
import type { SqlDialect } from '../sql-text.js';
import type { ColumnType } from './table.js';

/** A PostgreSQL column type, or a function that gives one for a field. `undefined` keeps the usual type. */
export type SqlTypeRule = string | ((field: ScalarField) => string | undefined);

const NATIVE_TYPES: Record<Storage, Record<SqlDialect, string>> = {
  text: { postgres: 'text', sqlite: 'TEXT' },
  integer: { postgres: 'bigint', sqlite: 'INTEGER' },
  decimal: { postgres: 'numeric', sqlite: 'REAL' },
  float: { postgres: 'double precision', sqlite: 'REAL' },
  boolean: { postgres: 'boolean', sqlite: 'INTEGER' },
  moment: { postgres: 'timestamptz(3)', sqlite: 'TEXT' },
  day: { postgres: 'date', sqlite: 'TEXT' },
  time: { postgres: 'time(3)', sqlite: 'TEXT' },
  json: { postgres: 'jsonb', sqlite: 'TEXT' },
};

const customTypes = createRuleTable<SqlTypeRule>('sql');

/**
 * Sets the PostgreSQL column type of a type and of those derived from it. SQLite has no types to choose from.
 *
 * @example
 * defineSqlType('Slug', ({ validation }) => `varchar(${validation.max ?? 60})`);
 */
export function defineSqlType(type: DataType | string, rule: SqlTypeRule): void {
  const name = typeof type === 'string' ? type : type.name;
  if (typeof rule !== 'string' && typeof rule !== 'function')
    throw new DefinitionError(
      `sql: the rule for ${name} must be a column type, or a function that returns one.`,
    );
  // By name, as a snapshot is read into types of its own.
  customTypes.define(name, rule);
}

export function nativeType(storage: Storage, dialect: SqlDialect): ColumnType {
  const type = { storage, type: NATIVE_TYPES[storage][dialect] };
  // Text then sorts by code point, as in every other store, whatever the server's locale.
  return storage === 'text' && dialect === 'postgres' ? { ...type, collation: 'C' } : type;
}

export function isNative({ storage, type }: ColumnType, dialect: SqlDialect): boolean {
  return type === NATIVE_TYPES[storage][dialect];
}

export function idTypeOf(schema: Schema, dialect: SqlDialect): ColumnType {
  const id = idFieldOf(schema);
  return id ? columnTypeOf(id, dialect) : nativeType('text', dialect);
}

export function columnTypeOf(field: Field, dialect: SqlDialect): ColumnType {
  if (isReference(field)) return idTypeOf(field.schema, dialect);
  const native = nativeType(storageOf(field), dialect);
  if (field.kind !== 'scalar' || dialect !== 'postgres') return native;
  const rule = customTypes.find(field.type);
  const type = typeof rule === 'function' ? rule(field) : rule;
  return type === undefined || type === native.type ? native : { storage: native.storage, type };
}
