import { isDeepStrictEqual } from 'node:util';
import { DefinitionError, isPlainObject, Schema, type Schemas } from 'omnischema';
import { createCollection } from './collection.js';
import type { Collection, Dataset, Store, StoreOptions } from './contract.js';
import type { Driver } from './driver.js';
import { Engine } from './engine.js';
import { refuse } from './refusals.js';
import { type Scope, Source } from './source.js';
import { createAll } from './write/create.js';

/** A scope that confined nothing would show every tenant's records, so each doubt is a refusal. */
function readScope(engine: Engine, values: unknown): Scope {
  const entries = isPlainObject(values) ? Object.entries(values) : [];
  if (entries.length === 0)
    refuse(['scope'], 'type', 'A scope is an object of fields and values, such as { tenant: id }.');
  for (const [name, value] of entries) {
    if (value === undefined || value === null)
      refuse(['scope', name], 'required', 'A scope needs a value for each field.');
    if (!engine.schemas.some((schema) => schema.getField(name))) {
      throw new DefinitionError(`scope: none of the store's schemas has a field "${name}".`);
    }
  }
  return entries;
}

async function load(engine: Engine, scope: Scope, dataset: Dataset): Promise<void> {
  if (!isPlainObject(dataset))
    refuse([], 'type', 'A data set is an object of schema names and lists of records.');
  const groups = Object.entries(dataset).map(([name, inputs]) => {
    const schema = engine.schemas.find(({ collectionName }) => collectionName === name);
    if (!schema) refuse([name], 'unknown', 'This store has no such schema.');
    if (!Array.isArray(inputs)) refuse([name], 'type', 'Give a list of records.');
    return { source: new Source(engine, scope, schema), inputs, placeOf: (index: number) => [name, index] };
  });
  // One list of issues has one language.
  const translate = groups.map(({ source }) => source.schema.options.translate).find(Boolean);
  await createAll(engine, groups, { isLoad: true, translate });
}

function storeWithin(engine: Engine, scope: Scope): Store {
  return {
    get schemas() {
      return engine.schemas;
    },
    collection<Of extends Schema<unknown>>(schema: Of) {
      if (!(schema instanceof Schema)) throw new DefinitionError('collection: give a compiled schema.');
      if (schema.whole) {
        throw new DefinitionError(
          `collection: give ${schema.label} itself, and put its records through the view.`,
        );
      }
      return createCollection(engine, scope, schema as Schema) as unknown as Collection<Of>;
    },
    load: (dataset) => engine.run(() => load(engine, scope, dataset)),
    scoped(values) {
      const narrower = readScope(engine, values);
      for (const [name, value] of narrower) {
        if (scope.some((outer) => outer[0] === name && !isDeepStrictEqual(outer[1], value))) {
          refuse(['scope', name], 'rule', 'The store is already confined to another value.');
        }
      }
      return storeWithin(engine, [...scope, ...narrower]);
    },
    include: (schemas) => engine.run(() => engine.include(schemas)),
    close: () => engine.close(),
  };
}

const HOOKS = ['beforeWrite', 'hashPassword'] as const;

/** A misspelt hook would let through every write that it was meant to check. */
function checkHooks(options: StoreOptions): void {
  const stray = Object.keys(options).find((key) => !HOOKS.some((hook) => hook === key));
  if (stray !== undefined)
    throw new TypeError(`"${stray}" is not an option of a store. Use ${HOOKS.join(' or ')}.`);
  for (const hook of HOOKS) {
    if (!['function', 'undefined'].includes(typeof options[hook]))
      throw new TypeError(`"${hook}" must be a function.`);
  }
}

/**
 * Makes a store of a driver. If that fails, the driver is closed.
 *
 * @example
 * export const openMyStore = async (url, schemas, options) => createStore(await connect(url), schemas, options);
 */
export async function createStore(
  driver: Driver,
  schemas: Schemas,
  options: StoreOptions = {},
): Promise<Store> {
  const engine = new Engine(driver, options);
  try {
    checkHooks(options);
    await engine.include(schemas);
  } catch (error) {
    // Why the store could not open matters more than a failure to close it.
    await Promise.allSettled([driver.close()]);
    throw error;
  }
  return storeWithin(engine, []);
}
