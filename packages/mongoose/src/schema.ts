import { randomUUID } from 'node:crypto';
import type { Model, Schema as MongooseSchema } from 'mongoose';
import { type DataRecord, type Field, type Infer, referenceId, type Schema } from 'omnischema';
import { codecOf, foreignKeyOf, isStored, memoize, warnOnce } from 'omnischema/fields';
import { type Index, indexesOf, tableNameOf, tableSchemaOf } from 'omnischema/store';
import { withJsonCodecs } from './documents/codecs.js';
import { addFields } from './documents/paths.js';
import type { OwnDocument } from './documents/source.js';
import { validateDocuments } from './documents/validation.js';
import { describeIndex } from './indexes.js';
import { populateRelatives } from './model.js';
import { mongoose } from './peer.js';
import { validateQueries } from './updates/hooks.js';
import { guardSaves } from './updates/saves.js';
import { checkBsonTypes, heldFields, isUnresolved } from './values/fields.js';
import { checkRecordColumns, documentKey, renamedFields } from './values/names.js';
import type { PathOptions } from './values/types.js';

/** The Mongoose schema of an OmniSchema schema. */
export type MongooseSchemaOf<Of extends Schema<unknown>> = MongooseSchema<Infer<Of>, Model<Infer<Of>>>;

function idOptions(id: Field): PathOptions {
  const isGiven = (id.isRequired && !id.readOnly) || id.default !== undefined;
  const isGenerated = id.kind === 'scalar' && id.type.isA('String') && !isGiven;
  if (!isGenerated) return { alias: 'id' };
  const generate = id.type.isA('Uuid') ? randomUUID : () => new mongoose.Types.ObjectId().toHexString();
  return { alias: 'id', default: () => generate() };
}

/** Mongoose's own `id` can only be read, but a record from a store or a mock brings its id that way. */
function addIdVirtual(target: MongooseSchema): void {
  target
    .virtual('id')
    .get(function (this: OwnDocument) {
      return referenceId(this._doc._id) ?? null;
    })
    .set(function (this: OwnDocument, id: unknown) {
      if (id !== undefined && id !== null) this.$set('_id', id);
    });
}

/** A discriminator has only the indexes that its root lacks, each confined to its kind. */
function ownIndexes(schema: Schema): Index[] {
  const known = (kind: Schema): Schema => kind.omit(kind.fields.filter(isUnresolved).map(({ name }) => name));
  const root = tableSchemaOf(schema);
  if (root === schema) return indexesOf([known(schema)]);
  const lineage = [schema];
  while (lineage[0] !== root) lineage.unshift(lineage[0]?.parentSchema as Schema);
  return indexesOf(lineage.map(known))
    .slice(indexesOf([known(root)]).length)
    .map((index) => ({ ...index, kinds: index.kinds ?? [schema.collectionName as string] }));
}

function addIndexes(target: MongooseSchema, schema: Schema): void {
  for (const index of ownIndexes(schema)) {
    const { key, ...options } = describeIndex(index);
    // Unless `sparse` is named, Mongoose narrows a discriminator's index to that one kind.
    target.index(key as Record<string, 1>, { ...options, ...(index.kinds && { sparse: false }) } as object);
  }
  for (const { name } of schema.fields.filter((field) => isStored(field) && isUnresolved(field)))
    target.index({ [documentKey(schema, name)]: 1 });
}

/** `toObject` and `toJSON` show a declared `id`, the names of columns, foreign-key fields and decoded values. */
function outputOptions(schema: Schema): object {
  const uses = (form: 'stored' | 'json'): boolean =>
    heldFields(schema.root).some((field) => codecOf(field, form));
  const virtuals = schema.fields.some(
    (field) => documentKey(schema, field.name) !== field.name || foreignKeyOf(field) !== undefined,
  );
  const shown = virtuals || uses('stored') ? { virtuals, getters: uses('stored') } : undefined;
  const transform = (_: unknown, json: object): object => withJsonCodecs(schema, json);
  return {
    ...(shown && { toObject: shown, toJSON: shown }),
    ...(uses('json') && { toJSON: { ...shown, transform } }),
  };
}

const convert = memoize((schema: Schema): MongooseSchema => {
  checkBsonTypes(schema);
  if (renamedFields(schema).length > 0) checkRecordColumns(schema, true);
  const id = schema.getField('id');
  const root = tableSchemaOf(schema);
  const hasSubtypes = root.db.inheritance === 'single' && root.collectionName !== undefined;
  const target = new mongoose.Schema<DataRecord>(
    {},
    {
      minimize: false,
      ...outputOptions(schema),
      ...((id || renamedFields(schema).length > 0) && { translateAliases: true }),
      ...(hasSubtypes && { discriminatorKey: '_type' }),
      ...(root.collectionName !== undefined && { collection: tableNameOf(root) }),
      ...(root.db.external && { autoCreate: false, autoIndex: false }),
      ...(root.db.timestamps && {
        timestamps: { createdAt: documentKey(root, 'createdAt'), updatedAt: documentKey(root, 'updatedAt') },
      }),
    },
  ) as MongooseSchema;

  for (const key of (['softDelete', 'history'] as const).filter((name) => schema.db[name]))
    warnOnce(
      schema.label,
      `"db.${key}" has no effect in a Mongoose model. Read and write through openMongoStore.`,
    );

  const extras = new Map<string, PathOptions>(
    schema.db.timestamps ? [['createdAt', { immutable: true }]] : [],
  );
  addFields(target, schema, undefined, id ? extras.set('id', idOptions(id)) : extras);
  if (!id && schema.collectionName !== undefined) addIdVirtual(target);
  // Always selected, or a document that was loaded in part would be validated as another kind.
  if (hasSubtypes && root === schema)
    target.add({ _type: { type: String, default: schema.collectionName, select: true } });
  addIndexes(target, schema);
  validateDocuments(target);
  validateQueries(target);
  guardSaves(target);
  populateRelatives(target);
  return target;
});

/**
 * An ordinary Mongoose schema whose casting and validation are the core's, with `convert: true`. Asking again
 * gives the same one, so the hooks, methods and plugins that you add to it reach `toMongooseModel`.
 *
 * @example
 * toMongooseSchema(Contact).pre('save', function () { console.log(this.lastName); });
 */
export function toMongooseSchema<Of extends Schema<unknown>>(schema: Of): MongooseSchemaOf<Of> {
  return convert(schema as Schema) as never;
}
