import { AsyncLocalStorage } from 'node:async_hooks';
import { DefinitionError, listSchemas, type Schema, type Schemas } from 'omnischema';
import type { StoreOptions } from './contract.js';
import type { Driver, DriverSession, Id } from './driver.js';
import { FileKeeper } from './files/keeper.js';
import { type Policies, readPolicies } from './policies/policy.js';
import { planTables, type Table } from './tables/tables.js';
import { rowKey } from './transactions/attempt.js';
import { Coordinator } from './transactions/coordinator.js';
import { Queue, Turns } from './transactions/turns.js';

/** All that the scopes of one store share: the driver, the tables and the work under way. */
export class Engine {
  readonly driver: Driver;
  readonly options: StoreOptions;
  readonly policies: Policies | undefined;
  readonly files: FileKeeper | undefined;
  readonly transactions: Coordinator;
  tables: readonly Table[] = [];
  #homes = new Map<string | undefined, { table: Table; schema: Schema }>();
  readonly #inclusions = new Queue();
  readonly #recordTurns = new Turns();
  readonly #insideCallback = new AsyncLocalStorage<{ isAwaited?: boolean }>();
  #running = 0;
  #whenIdle: (() => void) | undefined;
  #closing: Promise<void> | undefined;

  constructor(driver: Driver, options: StoreOptions) {
    this.driver = driver;
    this.options = options;
    this.policies = readPolicies(options.policies);
    this.files = options.files && new FileKeeper(this, options.files);
    this.transactions = new Coordinator(driver, (callback) => this.#afterCommit(callback));
  }

  get schemas(): Schema[] {
    return this.tables.flatMap(({ kinds, historyOf }) => (historyOf === undefined ? kinds : []));
  }

  /** Where the running code reads: its transaction, or else the driver. */
  get session(): DriverSession {
    return this.transactions.session;
  }

  /** The store's schema of that name, and its table. */
  homeOf(name: string | undefined): { table: Table; schema: Schema } {
    const home = this.#homes.get(name);
    if (home) return home;
    throw new DefinitionError(
      name === undefined
        ? 'A schema needs a name to be stored: compile(spec, name).'
        : `${name}: this store has no such schema. Add it to those that the store is opened with.`,
    );
  }

  async include(schemas: Schemas): Promise<void> {
    this.#refuseInTransaction('include');
    return this.#inclusions.add(async () => {
      const tables = planTables([...listSchemas(schemas), ...this.schemas]);
      await this.driver.prepare(tables);
      this.tables = tables;
      this.#homes = new Map(
        tables.flatMap((table) => table.kinds.map((schema) => [schema.collectionName, { table, schema }])),
      );
    });
  }

  /** Runs one of the user's operations, which `close` then waits for. */
  async run<Result>(operation: () => Promise<Result>): Promise<Result> {
    if (this.#closing && !(this.#running > 0 && this.#isNested)) throw new Error('The store is closed.');
    const { frame } = this.transactions;
    this.#running++;
    try {
      return await (frame
        ? frame.track(operation())
        : this.files
          ? this.files.during(operation)
          : operation());
    } finally {
      if (--this.#running === 0) this.#whenIdle?.();
    }
  }

  /**
   * Writers of one record take turns, which spares them retries; versions alone keep them correct. So a write from
   * within another operation may go at once, and must, as the writer ahead of it could be waiting for that operation.
   */
  inTurn<Result>(table: Table, id: Id, task: () => Promise<Result>): Promise<Result> {
    return this.#isNested ? task() : this.#recordTurns.take([rowKey(table, id)], task);
  }

  /** Calls the user's code in the middle of an operation. It may use the store, even one that is closing. */
  callBack<Result>(callback: () => Result): Result {
    return this.transactions.frame ? callback() : this.#insideCallback.run({}, callback);
  }

  async close(): Promise<void> {
    this.#refuseInTransaction('close');
    if (this.#insideCallback.getStore()?.isAwaited)
      throw new Error('close cannot be called in afterCommit, as it waits for the transaction to resolve.');
    this.#closing ??= new Promise<void>((resolve) => {
      this.#whenIdle = resolve;
      if (this.#running === 0) resolve();
    }).then(() => {
      this.#insideCallback.disable();
      this.files?.close();
      this.transactions.close();
      return this.driver.close();
    });
    return this.#closing;
  }

  async #afterCommit(callback: () => unknown): Promise<void> {
    const call = { isAwaited: true };
    try {
      await this.#insideCallback.run(call, callback);
    } finally {
      call.isAwaited = false;
    }
  }

  get #isNested(): boolean {
    return this.#insideCallback.getStore() !== undefined || this.transactions.frame !== undefined;
  }

  #refuseInTransaction(method: string): void {
    if (this.transactions.frame) throw new Error(`${method} cannot be called inside a transaction.`);
  }
}
