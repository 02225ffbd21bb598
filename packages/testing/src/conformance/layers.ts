import { type Schemas, ValidationError } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import type { Store, StoreOptions } from 'omnischema/store';
import { databaseKeys, variesReference } from './databases.js';
import type { Layer } from './layer.js';

// Joi is imported when its layer is used, so that the others do not need it installed.

/** `toJoi(schema)`, with Joi's `convert` option as given. */
export function joiLayer(options: { convert?: boolean | undefined } = {}): Layer {
  checkOptionNames('joiLayer', options, ['convert']);
  const { convert = true } = options;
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
