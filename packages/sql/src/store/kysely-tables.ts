import type { ColumnType, Generated } from 'kysely';
import type { Infer, InferInput, RecordId, Schema } from 'omnischema';
import type { Stored } from 'omnischema/store';
import type { SqlDialect } from '../sql-text.js';

type AnySchema = Schema<unknown>;

/** Embedded data as JSON has it. */
type Json<Value> = Value extends Date
  ? string
  : Value extends object
    ? { [Key in keyof Value]: Json<Value[Key]> }
    : Value;

type IsScalar<Value> = [Value] extends [string] | [number] | [boolean] | [Date] ? true : false;
type SqliteScalar<Value> = Value extends Date
  ? string
  : Value extends true
    ? 1
    : Value extends false
      ? 0
      : Value;
type Written<Value, Dialect> =
  IsScalar<Value> extends true ? (Dialect extends 'sqlite' ? SqliteScalar<Value> : Value) : string;
type Read<Value, Dialect> = Dialect extends 'sqlite'
  ? Written<Value, Dialect>
  : IsScalar<Value> extends true
    ? Value
    : Json<Value>;
type NoValue<Value> = undefined extends Value ? null : null extends Value ? null : never;

type Column<Value, IsOptional, Dialect> = ColumnType<
  Read<NonNullable<Value>, Dialect> | NoValue<Value>,
  Written<NonNullable<Value>, Dialect> | NoValue<Value> | (IsOptional extends true ? undefined : never),
  Written<NonNullable<Value>, Dialect> | NoValue<Value>
>;

type Foreign = { db: { foreignKeyField: string } };
type SpecOf<Of extends AnySchema, Key> = Key extends keyof Of['~spec'] ? Of['~spec'][Key] : undefined;
type IsReferenceList<Value> =
  NonNullable<Value> extends readonly (infer Item)[]
    ? unknown extends Item
      ? false
      : RecordId extends Item
        ? true
        : false
    : false;

type Named<Name> = { db: { column: Name } };
type ColumnName<Of extends AnySchema, Key extends string> =
  SpecOf<Of, Key> extends Named<infer Name extends string> | readonly Named<infer Name extends string>[]
    ? Name
    : Key;

/** Where a field is kept. */
type Home<Of extends AnySchema, Key extends keyof Infer<Of>> =
  SpecOf<Of, Key> extends Foreign | readonly Foreign[]
    ? 'nowhere'
    : IsReferenceList<Infer<Of>[Key]> extends true
      ? 'join'
      : 'column';

type KeysIn<Of extends AnySchema, Wanted> = {
  [Key in keyof Infer<Of>]-?: Home<Of, Key> extends Wanted ? Exclude<Key, 'id'> : never;
}[keyof Infer<Of>] &
  keyof Stored<Of> &
  string;

type MayBeLeftOut<Of extends AnySchema, Key> = undefined extends InferInput<Of>[Key & keyof InferInput<Of>]
  ? true
  : false;

/** The Kysely type of a schema's table. JSON columns are written as text, and on SQLite read as text too. */
export type SqlTable<Of extends AnySchema, Dialect extends SqlDialect = 'postgres'> = {
  id: Stored<Of>['id'];
  _version: Generated<number>;
} & {
  [Key in KeysIn<Of, 'column'> as ColumnName<Of, Key>]: Column<
    Stored<Of>[Key],
    MayBeLeftOut<Of, Key>,
    Dialect
  >;
};

/** The Kysely type of the table that holds a list of references. */
export interface SqlJoinTable<OwnerId = string, TargetId = string> {
  ownerId: OwnerId;
  position: number;
  targetId: TargetId;
}

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;

type Entries<Of, Dialect extends SqlDialect> = Of extends AnySchema & {
  collectionName: infer Name extends string;
}
  ?
      | [Name, SqlTable<Of, Dialect>]
      | {
          [Key in KeysIn<Of, 'join'>]: [
            `${Name}_${ColumnName<Of, Key>}`,
            SqlJoinTable<Stored<Of>['id'], ItemOf<Stored<Of>[Key]>>,
          ];
        }[KeysIn<Of, 'join'>]
  : never;

type Members<Given> = Given extends AnySchema
  ? Given
  : Given extends readonly unknown[]
    ? Given[number]
    : Given[keyof Given];

/**
 * The Kysely type of a database, from a schema, a list of them or a module.
 *
 * @example
 * const db = store.kysely<SqlTables<[typeof Contact, typeof Company], 'sqlite'>>();
 */
export type SqlTables<Given, Dialect extends SqlDialect = 'postgres'> = {
  [Entry in Entries<Members<Given>, Dialect> as Entry[0]]: Entry[1];
};
