import { AsyncLocalStorage } from 'node:async_hooks';
import { DefinitionError, listSchemas, type Schema, type Schemas } from 'omnischema';
import type { StoreOptions, WriteEvent, WriteVerdict } from './contract.js';
import type { Driver, Id } from './driver.js';
import { planTables, type Table } from './tables/tables.js';
import { Turns, WriteGate } from './write/locks.js';

/** All that the scopes of one store share: the driver, the tables and the work under way. */
export class Engine {
  readonly driver: Driver;
  readonly options: StoreOptions;
  readonly gate = new WriteGate();
  tables: readonly Table[] = [];
  #homes = new Map<string | undefined, { table: Table; schema: Schema }>();
  readonly #turns = new Turns();
  readonly #insideHook = new AsyncLocalStorage<true>();
  #running = 0;
  #whenIdle: (() => void) | undefined;
  #closing: Promise<void> | undefined;

  constructor(driver: Driver, options: StoreOptions) {
    this.driver = driver;
    this.options = options;
  }

  get schemas(): Schema[] {
    return this.tables.flatMap(({ kinds }) => kinds);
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

  include(schemas: Schemas): Promise<void> {
    return this.gate.alone(async () => {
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
    if (this.#closing && !(this.#running > 0 && this.#insideHook.getStore())) {
      throw new Error('The store is closed.');
    }
    this.#running++;
    try {
      return await operation();
    } finally {
      if (--this.#running === 0) this.#whenIdle?.();
    }
  }

  /**
   * Writers of one record take turns, which spares them retries; versions alone keep them correct. So a write from
   * within `beforeWrite` may go at once, and must, as it could be waiting for its own caller.
   */
  inTurn<Result>(table: Table, id: Id, task: () => Promise<Result>): Promise<Result> {
    return this.#insideHook.getStore() ? task() : this.#turns.take(`${table.name}\0${id}`, task);
  }

  async beforeWrite(event: WriteEvent): Promise<WriteVerdict> {
    const { beforeWrite } = this.options;
    return beforeWrite && this.#insideHook.run(true, beforeWrite, event);
  }

  close(): Promise<void> {
    this.#closing ??= new Promise<void>((resolve) => {
      this.#whenIdle = resolve;
      if (this.#running === 0) resolve();
    }).then(() => {
      this.#insideHook.disable();
      return this.driver.close();
    });
    return this.#closing;
  }
}
