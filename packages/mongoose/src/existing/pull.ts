import camelCase from 'lodash/camelCase.js';
import upperFirst from 'lodash/upperFirst.js';
import type { Connection, mongo } from 'mongoose';
import type { DataRecord } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import type { PulledDatabase, PulledSchema } from 'omnischema/migrations';
import { mongoose } from '../peer.js';
import { NO_RAW_FIELDS } from '../store/access.js';
import { connect } from '../store/connect.js';
import { type Inference, inferFields } from './inference.js';
import { Shape } from './shapes.js';
import { declareIndex, type Fields, isPlainIndex, withoutIdField } from './specs.js';

export interface PullMongoSchemasOptions {
  /** How many documents of each collection to read: half the oldest, and half the newest. The default is 1,000. */
  readonly sampleSize?: number | undefined;
}

interface Source {
  readonly name: string;
  readonly collection: mongo.Collection;
  readonly shape: Shape;
  /** The keys that the collection's validator demands. */
  readonly required: readonly string[];
}

const DEFAULT_SAMPLE_SIZE = 1000;
const INTERNAL = /^(?:system\.|omnischema_)/;

async function sample(collection: mongo.Collection, size: number): Promise<Shape> {
  const shape = new Shape();
  const limits = [
    [1, Math.ceil(size / 2)],
    [-1, Math.floor(size / 2)],
  ] as const;
  for (const [$natural, limit] of limits.filter(([, count]) => count > 0))
    for await (const document of collection.find(
      {},
      { sort: { $natural }, limit, fieldsAsRaw: NO_RAW_FIELDS },
    ))
      shape.add(document);
  return shape;
}

/** Undoes the plural that Mongoose gives a collection. */
function schemaNameOf(collection: string, taken: readonly Source[]): string {
  const words = upperFirst(camelCase(collection));
  const singulars = [
    words.replace(/ies$/, 'y'),
    words.replace(/(ss|x|ch|sh)es$/, '$1'),
    words.replace(/s$/, ''),
  ];
  const singular = singulars.find(
    (each) => each !== words && mongoose.pluralize()?.(each) === words.toLowerCase(),
  );
  let name = (singular ?? words).replace(/^(?!\p{L})/u, 'Collection');
  while (taken.some((source) => source.name === name)) name += '_';
  return name;
}

/** The declaration that the ids need, if they can be used at all. */
function idFieldsOf({ members }: Shape): Fields | undefined {
  const ids = members.get('_id');
  if (!ids || (ids.types.has('ObjectId') && ids.holdsOnly('ObjectId', 'string'))) return {};
  if (ids.holdsOnly('string')) return { id: { type: 'String', required: true } };
  return ids.holdsOnly('number') && !ids.hasFractions
    ? { id: { type: 'Integer', required: true } }
    : undefined;
}

function isDeclared(fields: Fields, [key = '', ...rest]: readonly string[]): boolean {
  let field = Object.hasOwn(fields, key) ? fields[key] : undefined;
  while (Array.isArray(field?.type)) [field] = field.type as DataRecord[];
  return rest.length === 0
    ? field !== undefined
    : !!field?.fields && isDeclared(field.fields as Fields, rest);
}

/** Marks the fields that have an index of their own, and gives the other indexes. */
async function applyIndexes({ collection }: Source, fields: Fields, notes: string[]): Promise<DataRecord[]> {
  const compound: DataRecord[] = [];
  for (const { name, key, unique, partialFilterExpression } of await collection.indexes()) {
    if (name === '_id_') continue;
    const paths = Object.keys(key);
    // In `db.indexes`, "id" would mean the document's `_id`.
    const isNamed = (path: string): boolean =>
      isDeclared(fields, path.split('.')) && (paths.length === 1 || path !== 'id');
    if (isPlainIndex(key, partialFilterExpression) && paths.every(isNamed))
      compound.push(...declareIndex(fields, paths, !!unique));
    else notes.push(`The index "${name}" is left out. The server still keeps it.`);
  }
  return compound;
}

async function pullSchema(source: Source, targetOf: Inference['targetOf']): Promise<PulledSchema> {
  const { name, collection, shape, required } = source;
  const notes = shape.count === 0 ? ['The collection is empty, so its fields are unknown.'] : [];
  const fields: Fields = await inferFields(shape, [], { targetOf, notes });
  for (const key of required) if (fields[key]) fields[key].required = 'present';
  const indexes = await applyIndexes(source, fields, notes);
  const timestamps = ['createdAt', 'updatedAt'].every((key) => fields[key]?.type === 'DateTime');
  if (timestamps) for (const key of ['createdAt', 'updatedAt']) delete fields[key];
  const db = {
    table: collection.collectionName,
    external: true,
    ...(timestamps && { timestamps }),
    ...(indexes.length > 0 && { indexes }),
  };
  return { name, fields: { ...idFieldsOf(shape), ...withoutIdField(fields) }, options: { db }, notes };
}

async function pullFrom(db: mongo.Db, sampleSize: number): Promise<PulledDatabase> {
  const notes = [
    `Inferred from at most ${sampleSize} documents of each collection. Add what a sample cannot show, such as "required".`,
  ];
  const sources: Source[] = [];
  const listed = await db.listCollections({}, { nameOnly: false }).toArray();
  for (const { name, type, options } of listed.toSorted((one, other) => (one.name < other.name ? -1 : 1))) {
    if (INTERNAL.test(name)) continue;
    const collection = db.collection(name);
    const shape = type === 'collection' ? await sample(collection, sampleSize) : undefined;
    const required = (options?.validator?.$jsonSchema?.required ?? []) as string[];
    if (shape && idFieldsOf(shape))
      sources.push({ name: schemaNameOf(name, sources), collection, shape, required });
    else
      notes.push(
        `"${name}" is left out: ${shape ? 'its ids are not ObjectIds, text or integers' : `it is a ${type}`}.`,
      );
  }
  async function targetOf(ids: readonly unknown[]): Promise<string | undefined> {
    const filter = { _id: { $in: ids as mongo.ObjectId[] } };
    const counts = await Promise.all(sources.map(({ collection }) => collection.countDocuments(filter)));
    const [target, rival] = sources.filter((_, index) => counts[index]);
    return rival ? undefined : target?.name;
  }
  const schemas: PulledSchema[] = [];
  for (const source of sources) schemas.push(await pullSchema(source, targetOf));
  return { schemas, notes };
}

/**
 * Infers schemas from the documents of a database that another program made. It only reads.
 *
 * @example
 * console.log(printSchemas(await pullMongoSchemas('mongodb://localhost/shop')));
 */
export async function pullMongoSchemas(
  target: string | Connection,
  options: PullMongoSchemasOptions = {},
): Promise<PulledDatabase> {
  checkOptionNames('pullMongoSchemas', options, ['sampleSize']);
  const { sampleSize = DEFAULT_SAMPLE_SIZE } = options;
  if (!Number.isSafeInteger(sampleSize) || sampleSize < 1)
    throw new RangeError('The sample size is a whole number, 1 or more.');
  const { db, close } = await connect(target);
  return pullFrom(db, sampleSize).finally(close);
}
