import identity from 'lodash/identity.js';
import type { SchemaType } from 'mongoose';
import { createRuleTable, type DataType, isPlainObject, type ScalarField } from 'omnischema';
import { codecOf, decodeStored, encodedField, encodeStored } from 'omnischema/fields';
import { mongoose } from '../peer.js';
import { isWellFormed } from './bson.js';
import { declaredBsonType } from './fields.js';

export type PathOptions = Readonly<Record<string, unknown>>;

/** What a Mongoose schema takes for one path: a type such as `String`, or options such as `{ type, select }`. */
export type MongooseTypeDefinition =
  { readonly type: unknown; readonly [option: string]: unknown } | TypeClass;
type TypeClass = (abstract new (...values: never[]) => unknown) | BigIntConstructor;

/** A path's definition, or a function that gives one for a field. */
export type MongooseTypeRule = MongooseTypeDefinition | ((field: ScalarField) => MongooseTypeDefinition);

export type Accessor = (value: unknown) => unknown;

const { Types } = mongoose.Schema;

const rules = createRuleTable<MongooseTypeRule>('mongoose', {
  Any: Types.Mixed,
  Object: Types.Mixed,
  String,
  Number,
  Boolean,
  DateTime: Date,
});

/**
 * Sets the Mongoose path of a type and of the types derived from it, for the schemas converted afterwards.
 * The core still validates its values.
 *
 * @example
 * defineMongooseType('Currency', mongoose.Schema.Types.Decimal128);
 * defineMongooseType('Password', { type: String, select: false });
 */
export function defineMongooseType(type: DataType | string, rule: MongooseTypeRule): void {
  rules.define(type, rule);
}

function isTypeClass(rule: MongooseTypeRule): rule is TypeClass {
  return typeof rule === 'function' && ('schemaName' in rule || Object.hasOwn(Types, rule.name));
}

function optionsByRule(field: ScalarField): PathOptions {
  const declared = declaredBsonType(field);
  if (declared) return { type: declared === 'decimal' ? Types.Decimal128 : Types.ObjectId };
  const rule = rules.resolve(field.type);
  const definition = typeof rule === 'function' && !isTypeClass(rule) ? rule(field) : rule;
  return (isPlainObject(definition) ? definition : { type: definition }) as PathOptions;
}

/** A type's stored codec becomes the `set` and `get` of a path of the codec's type. */
export function pathOptionsOf(field: ScalarField): PathOptions {
  if (!codecOf(field, 'stored')) return optionsByRule(field);
  const options = optionsByRule(encodedField(field, 'stored') as ScalarField);
  const { set = identity, get = identity } = options as { set?: Accessor; get?: Accessor };
  return {
    ...options,
    set: (value: unknown) => set(encodeStored(field, value)),
    get: (held: unknown) => (held === undefined || held === null ? held : decodeStored(field, get(held))),
  };
}

export interface NativeType {
  readonly bsonType: string;
  /** Mongoose casts such a value to itself, and can save it. */
  readonly holds: (value: unknown) => boolean;
}

const NATIVE_TYPES: Readonly<Record<string, NativeType>> = {
  String: { bsonType: 'string', holds: (value) => typeof value === 'string' && isWellFormed(value) },
  Number: { bsonType: 'number', holds: (value) => typeof value === 'number' && !Number.isNaN(value) },
  Boolean: { bsonType: 'bool', holds: (value) => typeof value === 'boolean' },
  Date: { bsonType: 'date', holds: (value) => value instanceof Date && !Number.isNaN(value.getTime()) },
};

/** The plain type of a field's values, unless they have none or a rule stores them as something else. */
export function nativeTypeOf(field: ScalarField): NativeType | undefined {
  const { type, set } = pathOptionsOf(field);
  const { name, schemaName = name } = type as { name?: string; schemaName?: string };
  return schemaName === field.type.jsType && !set ? NATIVE_TYPES[schemaName] : undefined;
}

/** The path of a list's items, or else the path itself. Early versions of Mongoose 8 have no public way to it. */
export function itemTypeOf(path: SchemaType): SchemaType {
  const { caster, embeddedSchemaType = caster } = path as {
    caster?: SchemaType;
    embeddedSchemaType?: SchemaType;
  };
  return (path.instance === 'Array' && embeddedSchemaType) || path;
}
