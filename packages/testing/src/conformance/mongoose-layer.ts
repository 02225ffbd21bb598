import { type DataRecord, getOwn, type Issue, isPlainObject, referenceId } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { databaseKeys, variesReference } from './databases.js';
import type { Layer } from './layer.js';

// Mongoose is imported when its layer is used, so that the others do not need it installed.

/** A model says so if it cannot save a key, which the core has no reason to refuse. */
function isAboutReservedKey({ code, path }: Issue): boolean {
  const key = String(path.at(-1));
  return code === 'rule' && (key === 'prototype' || key in Object.prototype);
}

/** `declared` with the further keys of `whole`, at every depth. */
function withUndeclared(declared: unknown, whole: unknown): unknown {
  if (Array.isArray(declared) && Array.isArray(whole))
    return declared.map((item, index) => withUndeclared(item, whole[index]));
  if (!isPlainObject(declared) || !isPlainObject(whole)) return declared;
  const members = Object.entries(declared).map(([key, member]) => [
    key,
    withUndeclared(member, getOwn(whole, key)),
  ]);
  return { ...whole, ...Object.fromEntries(members) };
}

/**
 * Validates each record as a document of `toMongooseModel(schema)`. With a Mongoose `connection`, which should lead
 * to a database for tests, it is also saved, read back and removed.
 */
export function mongooseLayer(options: { readonly connection?: object } = {}): Layer {
  checkOptionNames('mongooseLayer', options, ['connection']);
  const { connection } = options;
  return {
    name: 'Mongoose',
    convert: true,
    async prepare(schema) {
      const { toMongooseModel } = await import('omnischema/mongoose');
      const Model = toMongooseModel(schema, { connection: connection as never });
      return {
        ownKeys: databaseKeys(schema),
        async run(input, probe) {
          if (variesReference(probe)) return undefined;
          try {
            const document = new Model(input as DataRecord);
            await (connection ? document.save() : document.validate());
            const found = connection ? await Model.findByIdAndDelete(document._id).orFail() : document;
            // Paths of the user's own are no part of the record, unless the input named them.
            const given = Object.entries(
              found.toObject({ virtuals: false, transform: false }) as DataRecord,
            ).filter(([key]) => Object.hasOwn(input as object, key));
            const record = withUndeclared(schema.sanitize(found), Object.fromEntries(given));
            return { success: true, data: withHexIds(record) };
          } catch (error) {
            if ((error as Error).name !== 'ValidationError') throw error;
            return (error as { issues?: Issue[] }).issues?.every(isAboutReservedKey)
              ? undefined
              : { success: false };
          }
        },
      };
    },
  };
}

/** Documents hold references as ObjectIds, where the core keeps the text that it was given. */
function withHexIds(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withHexIds);
  if (!isPlainObject(value)) return typeof value === 'object' ? (referenceId(value) ?? value) : value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withHexIds(member)]));
}
