import type { Connection, Schema as MongooseSchema } from 'mongoose';
import { compile, type DataRecord, DefinitionError, type Schema } from 'omnischema';
import { resolvePath } from 'omnischema/conditions';
import { cached, checkOptionNames, memoize } from 'omnischema/fields';
import { sourceOf } from '../documents/source.js';
import { ModelReader, type MongooseGap } from './model-reader.js';
import { declareIndex, type Fields, isPlainIndex, withoutIdField } from './specs.js';

/** What is needed of a Mongoose model, whatever its type of document. */
interface SourceModel {
  readonly modelName: string;
  readonly schema: object;
  readonly db: Connection;
  readonly collection: { readonly collectionName: string };
}

export interface FromMongooseOptions {
  /** Mongoose goes on writing to the collections, so a store must add no index and no `_version` to them. */
  readonly external?: boolean | undefined;
}

interface Conversion {
  readonly schema: Schema<DataRecord, unknown, unknown, string>;
  readonly gaps: readonly MongooseGap[];
}

const conversions = memoize<SourceModel, Map<boolean, Conversion>>(() => new Map());

/** Gives Mongoose's timestamps the core's names, and says whether it keeps both. */
function takeTimestamps(source: MongooseSchema, fields: Fields, gaps: MongooseGap[]): boolean {
  const keys = (source as { $timestamps?: Record<string, string | null> }).$timestamps ?? {};
  const stamps = ['createdAt', 'updatedAt'].map((name) => [name, keys[name] ?? ''] as const);
  if (!stamps.every(([, key]) => fields[key]?.type === 'DateTime')) {
    if (source.get('timestamps')) gaps.push({ path: '', reason: 'timestamps other than two dates' });
    return false;
  }
  for (const [name, key] of stamps) {
    delete fields[key];
    fields[name] = { type: 'DateTime', readOnly: true, ...(key !== name && { db: { column: key } }) };
  }
  const created = gaps.findIndex(
    ({ path, reason }) => path === keys.createdAt && reason.includes('immutable'),
  );
  if (created >= 0) gaps.splice(created, 1);
  return true;
}

/** A virtual that is populated with the records that point here is a foreign-key field. */
function foreignKeyFields(source: MongooseSchema, reader: ModelReader): Fields {
  const fields: Fields = {};
  for (const [path, virtual] of Object.entries(source.virtuals as Record<string, { options?: DataRecord }>)) {
    const { ref, localField, foreignField, justOne, count, match } = virtual.options ?? {};
    const isPlain = localField === '_id' && typeof foreignField === 'string' && !count && !match;
    const target = isPlain && reader.reference(ref, path, () => {});
    const field = target && { ...target, db: { foreignKeyField: foreignField } };
    if (field) fields[path] = justOne ? field : { type: [field], db: field.db };
    else if (path !== 'id') reader.gaps.push({ path, reason: 'a virtual' });
  }
  return fields;
}

/** Marks the fields that have an index of their own, and gives the other indexes. */
function takeIndexes(source: MongooseSchema, fields: Fields, gaps: MongooseGap[]): DataRecord[] {
  const outline = compile(fields as never, { anyNames: true }) as Schema;
  const nameOf = (key: string): string => outline.fields.find(({ db }) => db.column === key)?.name ?? key;
  return source.indexes().flatMap(([keys, options]) => {
    const paths = Object.keys(keys).map(nameOf);
    const { unique, partialFilterExpression, expireAfterSeconds, collation } = options;
    if (!isPlainIndex(keys, partialFilterExpression) || !paths.every((path) => resolvePath(outline, path))) {
      gaps.push({ path: paths.join(', '), reason: 'a special or partial index' });
      return [];
    }
    if (expireAfterSeconds !== undefined || collation)
      gaps.push({ path: paths.join(', '), reason: 'the expiry or collation of an index' });
    return declareIndex(fields, paths, !!unique);
  });
}

function convert(model: SourceModel, external: boolean): Conversion {
  if (typeof model?.modelName !== 'string')
    throw new DefinitionError("fromMongoose takes a model, such as mongoose.model('User', schema).");
  return cached(conversions(model), external, () => {
    const source = model.schema as MongooseSchema;
    const original = sourceOf(source);
    if (original) return { schema: original as Conversion['schema'], gaps: [] };
    const reader = new ModelReader(
      model.db,
      (name) => convert(model.db.model(name), external).schema as Schema,
    );
    const { gaps } = reader;
    const {
      fields: { _id, ...paths },
      options,
    } = reader.read(source);
    const id = _id && {
      ...(_id.type === 'Number' ? { ..._id, type: 'Integer' } : _id),
      required: _id.default === undefined,
    };
    const fields: Fields = { ...(id && { id }), ...withoutIdField(paths) };
    const timestamps = takeTimestamps(source, fields, gaps);
    const indexes = takeIndexes(source, fields, gaps);
    const db = { table: model.collection.collectionName, external, timestamps, indexes };
    const spec = { ...fields, ...foreignKeyFields(source, reader) };
    return {
      schema: compile(spec as never, { ...options, name: model.modelName, db } as never) as never,
      gaps,
    };
  });
}

/**
 * A Mongoose model as an OmniSchema schema of the same name and collection, with its references, defaults,
 * enumerations, validators and indexes. Asking again gives the same schema.
 *
 * @example
 * const User = fromMongoose(mongoose.model('User', new mongoose.Schema({ age: { type: Number, min: 13 } })));
 * User.is({ age: 7 }); // false
 */
export function fromMongoose(
  model: SourceModel,
  options: FromMongooseOptions = {},
): Schema<DataRecord, unknown, unknown, string> {
  checkOptionNames('fromMongoose', options, ['external']);
  const external = options?.external === true;
  const { schema } = convert(model, external);
  if (external && !schema.db.external) {
    throw new DefinitionError(
      `${schema.label}: this model was made from an OmniSchema schema, which "external" cannot change. Give that schema "db.external".`,
    );
  }
  return schema;
}

/** What `fromMongoose` leaves behind. Hooks, methods and plugins always stay with the model, and are not listed. */
export function mongooseGaps(model: SourceModel): MongooseGap[] {
  const [known] = typeof model === 'function' ? conversions(model).values() : [];
  return [...(known ?? convert(model, false)).gaps];
}
