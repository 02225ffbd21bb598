import type { Connection, Model, Schema as MongooseSchema } from 'mongoose';
import { type DataRecord, DefinitionError, type Infer, type Schema } from 'omnischema';
import { fieldsWithin, isReference, itemOf, tableSchemaOf } from 'omnischema/store';
import { sourceOf } from './documents/source.js';
import { mongoose } from './peer.js';
import { toMongooseSchema } from './schema.js';
import { isUnresolved } from './values/fields.js';

export interface ModelOptions {
  /** The default is Mongoose's default connection. */
  readonly connection?: Connection | undefined;
}

/** The Mongoose model of an OmniSchema schema. */
export type MongooseModelOf<Of extends Schema<unknown>> = Model<Infer<Of>>;

type AnyModel = Model<DataRecord>;

/**
 * The model of a named schema, in the collection of exactly that name. Asking again gives the same model; a schema
 * that was compiled again replaces it.
 *
 * @example
 * const Contacts = toMongooseModel(Contact);
 * await Contacts.create({ lastName: 'Lovelace', age: '36' });
 */
export function toMongooseModel<Of extends Schema<unknown>>(
  schema: Of,
  { connection = mongoose.connection }: ModelOptions = {},
): MongooseModelOf<Of> {
  const name = schema.collectionName;
  if (name === undefined)
    throw new DefinitionError(`${schema.label}: a model needs a name. Give one to compile().`);
  const models = connection.models as Record<string, AnyModel | undefined>;
  const existing = Object.hasOwn(models, name) ? models[name] : undefined;
  const source = existing && sourceOf(existing.schema);
  if (source === schema) return existing as never;

  const mongooseSchema = toMongooseSchema(schema) as MongooseSchema;
  // A model that was written by hand is not ours to replace. `deleteModel` would also detach a family's collection.
  if (source) delete models[name];
  const root = tableSchemaOf(schema as Schema);
  if (root === schema) return connection.model(name, mongooseSchema) as never;
  const rootModel = toMongooseModel(root, { connection });
  return rootModel.discriminator(name, mongooseSchema, { overwriteModels: source !== undefined }) as never;
}

/** The model that a connection has under a schema's name, which is made if there is none. */
export function ensureModel(schema: Schema, { db }: AnyModel): AnyModel {
  const name = schema.collectionName as string;
  return Object.hasOwn(db.models, name)
    ? (db.models[name] as AnyModel)
    : toMongooseModel(schema, { connection: db });
}

function relativesOf({ fields }: Schema): Schema[] {
  return fields
    .filter((field) => !isUnresolved(field))
    .flatMap((field) => fieldsWithin(itemOf(field)))
    .filter(isReference)
    .map((field) => field.schema);
}

function populate(this: AnyModel, ...given: Parameters<AnyModel['populate']>): unknown {
  const family = [this, ...Object.values(this.discriminators ?? {})];
  for (const relative of family.flatMap(({ schema }) => relativesOf(sourceOf(schema) as Schema)))
    ensureModel(relative, this);
  return mongoose.Model.populate.apply(this, given);
}

/** The models that a schema points at are made when first populated, so that hooks can be added until then. */
export function populateRelatives(target: MongooseSchema): void {
  target.static('populate', populate as never);
}
