import { isDeepStrictEqual } from 'node:util';
import { DefinitionError, isPlainObject, Schema, type Schemas } from 'omnischema';
import { memoize } from 'omnischema/fields';
import { createCollection, type Runner } from './collection.js';
import { Context, type Scope } from './context.js';
import type { Collection, Store, StoreOptions, Transaction } from './contract.js';
import type { Driver } from './driver.js';
import { Engine } from './engine.js';
import { sweepFiles } from './files/sweep.js';
import { checkOptions, checkStoreOptions } from './options.js';
import { Grants } from './policies/grants.js';
import type { FlatDriver } from './query/flat-contract.js';
import { asTreeDriver } from './query/flat-driver.js';
import { refuse } from './support/refusals.js';
import type { Atomicity } from './transactions/coordinator.js';
import type { Frame } from './transactions/frame.js';
import { claim } from './write/claims.js';
import { load } from './write/load.js';

const TRANSACTION: Atomicity = { feature: 'store.transaction', isolation: 'snapshot' };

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

function narrowScope(engine: Engine, scope: Scope, values: unknown): Scope {
  const narrower = readScope(engine, values);
  for (const [name, value] of narrower) {
    if (scope.some((outer) => outer[0] === name && !isDeepStrictEqual(outer[1], value))) {
      refuse(['scope', name], 'rule', 'The store is already confined to another value.');
    }
  }
  return [...scope, ...narrower];
}

function checkSchema(schema: unknown): asserts schema is Schema {
  if (!(schema instanceof Schema)) {
    const { safeParse, collectionName } = Object(schema) as Partial<Schema>;
    throw new DefinitionError(
      safeParse && collectionName
        ? `collection: ${collectionName} was compiled by another copy of OmniSchema than the store's. See docs/installing.md#nextjs.`
        : 'collection: give a compiled schema.',
    );
  }
  if (schema.whole) {
    throw new DefinitionError(
      `collection: give ${schema.label} itself, and put its records through the view.`,
    );
  }
}

/** A store may be made for each request, and objects are slow to build if each has a getter of its own. */
const schemasProperty = memoize(
  (engine: Engine): PropertyDescriptor => ({
    enumerable: true,
    configurable: true,
    get: () => engine.schemas,
  }),
);

/** With a `frame`, the store belongs to that transaction. Without, each call joins the one that its caller is in. */
function storeFor(context: Context, frame?: Frame): Transaction {
  const { engine } = context;
  const { driver, transactions, policies } = engine;
  const inFrame = <Result>(call: () => Result): Result => (frame ? transactions.within(frame, call) : call());
  const run: Runner = frame
    ? async (operation) => inFrame(() => engine.run(operation))
    : (operation) => engine.run(operation);

  const methods: Omit<Transaction, 'schemas'> = {
    collection<Of extends Schema<unknown>>(schema: Of) {
      checkSchema(schema);
      return createCollection(context, schema, run) as unknown as Collection<Of>;
    },
    load: (dataset, options) =>
      run(() => {
        checkOptions('load', options);
        return load(context, dataset, options ?? {});
      }),
    transaction: (work) =>
      run(() => {
        if (typeof work !== 'function')
          throw new TypeError('transaction takes a function, which gets the transaction.');
        return transactions.write(TRANSACTION, async () => work(storeFor(context, transactions.frame)));
      }),
    afterCommit: (callback) => inFrame(() => transactions.afterCommit(callback)),
    claim: (key) => run(() => claim(context, key)),
    as(actor) {
      // Acting for nobody would be acting for the system.
      if (actor === undefined || actor === null) throw new TypeError('as: give the user to act for.');
      // A promise has no role, which a rule such as `user.role !== 'guest'` would let through.
      if (actor instanceof Promise) throw new TypeError('as: give the user, not a promise of one. Await it.');
      return storeFor(context.with({ user: actor, grants: policies && new Grants(policies, actor) }), frame);
    },
    scoped: (values) => storeFor(context.with({ scope: narrowScope(engine, context.scope, values) }), frame),
    include: (schemas) => run(() => engine.include(schemas)),
    sweepFiles: (options) =>
      run(() => {
        checkOptions('sweepFiles', options);
        return sweepFiles(context, options ?? {});
      }),
    close: async () => inFrame(() => engine.close()),
  };
  const extension = driver.extend?.(() => inFrame(() => transactions.nativeTransaction()));
  return Object.defineProperty(
    Object.assign({}, extension, methods),
    'schemas',
    schemasProperty(engine),
  ) as Transaction;
}

/**
 * Makes a store of a driver. If that fails, the driver is closed.
 *
 * @example
 * export const openMyStore = async (url, schemas, options) => createStore(await connect(url), schemas, options);
 */
export async function createStore(
  driver: Driver | FlatDriver,
  schemas: Schemas,
  options: StoreOptions = {},
): Promise<Store> {
  try {
    checkStoreOptions(options ?? {});
    const engine = new Engine(asTreeDriver(driver), options ?? {});
    await engine.include(schemas);
    return storeFor(new Context(engine, { scope: [], user: undefined, grants: undefined }, storeFor));
  } catch (error) {
    // Why the store could not open matters more than a failure to close it.
    await Promise.allSettled([driver.close()]);
    throw error;
  }
}
