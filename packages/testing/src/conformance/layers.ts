import {
  type DataRecord,
  isPlainObject,
  referenceId,
  type Schema,
  type Schemas,
  ValidationError,
} from 'omnischema';
import type { Store, StoreOptions } from 'omnischema/store';
import type { Layer } from './layer.js';
import type { Probe } from './probes.js';
import { isReference, reachFrom } from './samples.js';

// Joi and Mongoose are imported when their layer is used, so that the others need neither installed.

/** `toJoi(schema)`, with Joi's `convert` option as given. */
export function joiLayer({ convert = true } = {}): Layer {
  return {
    name: convert ? 'Joi' : 'Joi without convert',
    convert,
    async prepare(schema) {
      const converted = (await import('omnischema/joi')).toJoi(schema);
      return {
        run(input) {
          const { value, error } = converted.validate(input, { convert });
          return { success: error === undefined, data: value };
        },
      };
    },
  };
}

function databaseKeys({ db }: Schema): string[] {
  return ['id', '_id', '_version', '_type', '__v', ...(db.timestamps ? ['createdAt', 'updatedAt'] : [])];
}

/** The core takes any id. A database also asks whether it is one of its own, which no schema can know. */
function variesReference({ field, path }: Probe): boolean {
  return path.length > 0 && reachFrom(field).some(isReference);
}

/**
 * Creates each record in a store, reads it back and removes it. `open` must give an empty store, which is closed
 * afterwards.
 *
 * @example
 * storeLayer('embedded', (schemas, options) => openNedbStore('nedb://memory', schemas, options));
 */
export function storeLayer(
  name: string,
  open: (schemas: Schemas, options: StoreOptions) => Promise<Store>,
): Layer {
  return {
    name,
    async prepare(schema, related) {
      // A hash could not be compared with the core's value.
      const store = await open([schema], { hashPassword: (text) => text });
      await store.load(related).catch(async (error: unknown) => {
        await store.close();
        throw error;
      });
      const collection = store.collection(schema);
      return {
        ownKeys: databaseKeys(schema),
        close: () => store.close(),
        async run(input, probe) {
          if (variesReference(probe)) return undefined;
          const created = await collection.create(input).catch((error: unknown) => {
            if (!(error instanceof ValidationError)) throw error;
          });
          if (!created) return { success: false };
          const data = await collection.get(created.id);
          await collection.remove(created.id);
          return { success: true, data };
        },
      };
    },
  };
}

/**
 * Validates each record as a document of `toMongooseModel(schema)`. With a Mongoose `connection`, which should lead
 * to a database for tests, it is also saved, read back and removed.
 */
export function mongooseLayer({ connection }: { readonly connection?: object } = {}): Layer {
  return {
    name: 'Mongoose',
    convert: true,
    async prepare(schema) {
      const { toMongooseModel } = await import('omnischema/mongoose');
      const Model = toMongooseModel(schema, { connection: connection as never });

      const recordOf = (document: object): DataRecord => withHexIds(schema.sanitize(document)) as DataRecord;
      return {
        ownKeys: databaseKeys(schema),
        async run(input, probe) {
          if (variesReference(probe)) return undefined;
          try {
            const document = new Model(input as DataRecord);
            await (connection ? document.save() : document.validate());
            const found = connection ? await Model.findByIdAndDelete(document._id).orFail() : document;
            return { success: true, data: recordOf(found) };
          } catch (error) {
            if ((error as Error).name !== 'ValidationError') throw error;
            return { success: false };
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
