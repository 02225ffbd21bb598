import type { Connection, Model, Schema as MongooseSchema } from 'mongoose';
import { DefinitionError, type Infer, type Schema } from 'omnischema';
import { checkOptionNames, isReference } from 'omnischema/fields';
import { tableSchemaOf } from 'omnischema/store';
import { sourceOf } from './documents/source.js';
import { mongoose } from './peer.js';
import { toMongooseSchema } from './schema.js';
import type { AnyModel } from './updates/records.js';
import { heldFields, isUnresolved } from './values/fields.js';

export interface ModelOptions {
  /** The default is Mongoose's default connection. */
  readonly connection?: Connection | undefined;
}

/** The Mongoose model of an OmniSchema schema. */
export type MongooseModelOf<Of extends Schema<unknown>> = Model<Infer<Of>>;

/**
 * The model of a named schema, in the collection of exactly that name or `db.table`. Asking again gives the same
 * model; a schema that was compiled again replaces it.
 *
 * @example
 * const Contacts = toMongooseModel(Contact);
 * await Contacts.create({ lastName: 'Lovelace', age: '36' });
 */
export function toMongooseModel<Of extends Schema<unknown>>(
  schema: Of,
  options: ModelOptions = {},
): MongooseModelOf<Of> {
  checkOptionNames('toMongooseModel', options, ['connection']);
  const connection = options?.connection ?? mongoose.connection;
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
function $omniModel(this: AnyModel, schema: Schema): AnyModel {
  const { db } = this;
  const name = schema.collectionName as string;
  return Object.hasOwn(db.models, name)
    ? (db.models[name] as AnyModel)
    : (toMongooseModel(schema, { connection: db }) as AnyModel);
}

function relativesOf({ root }: Schema): Schema[] {
  return heldFields(root).flatMap((field) =>
    !isUnresolved(field) && isReference(field) ? [field.schema] : [],
  );
}

function populate(this: AnyModel, ...given: Parameters<AnyModel['populate']>): unknown {
  const family = [this, ...Object.values(this.discriminators ?? {})];
  for (const relative of family.flatMap(({ schema }) => relativesOf(sourceOf(schema) as Schema)))
    this.$omniModel(relative);
  return mongoose.Model.populate.apply(this, given);
}

/** The models that a schema points at are made when first populated, so that hooks can be added until then. */
export function populateRelatives(target: MongooseSchema): void {
  target.static({ populate, $omniModel } as never);
}
