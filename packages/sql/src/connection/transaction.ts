import { AsyncLocalStorage } from 'node:async_hooks';
import type { Client, Database, TransactionMode } from './database.js';
import { Mutex } from './mutex.js';
import { Session } from './session.js';

/** The transaction itself, or a savepoint in it. */
interface Level {
  readonly transaction: Transaction;
  /** The level that was ambient when this one began, which may be another database's. */
  readonly outer: Level | undefined;
  readonly mutex: Mutex;
  isOpen: boolean;
}

const SAVEPOINT = 'SAVEPOINT omnischema';
export const SAVEPOINT_SQL = {
  begin: [SAVEPOINT],
  commit: [`RELEASE ${SAVEPOINT}`],
  rollback: [`ROLLBACK TO ${SAVEPOINT}`, `RELEASE ${SAVEPOINT}`],
};

const ambientLevel = new AsyncLocalStorage<Level>();

/**
 * An open transaction. Its users take turns: a statement that slipped into another task's savepoint would be undone
 * along with it.
 */
export class Transaction {
  readonly mode: TransactionMode;
  /** For whoever has the turn. */
  readonly session: Session;
  readonly #client: Client;
  readonly #timeout: number;
  readonly #root: Level;

  private constructor(database: Database, client: Client, mode: TransactionMode) {
    this.mode = mode;
    this.session = new Session(database, (command) => client.execute(command));
    this.#client = client;
    this.#timeout = database.lockTimeout;
    this.#root = this.#newLevel();
  }

  /** Commits if `work` succeeds, and rolls back if it throws. */
  static async run<Result>(
    database: Database,
    mode: TransactionMode,
    work: (transaction: Transaction) => Promise<Result>,
  ): Promise<Result> {
    const client = await database.acquire('write');
    try {
      await client.begin(mode);
      const transaction = new Transaction(database, client, mode);
      const result = await transaction.#within(transaction.#root, () => work(transaction));
      await client.commit();
      return result;
    } catch (error) {
      await client.rollback();
      throw error;
    } finally {
      client.release();
    }
  }

  /** Waits for the caller's turn, which lasts until `release`. */
  async acquire(): Promise<{ client: Client; release: () => void }> {
    const { mutex } = this.#currentLevel();
    await mutex.lock();
    return { client: this.#client, release: () => mutex.unlock() };
  }

  async inTurn<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    const { release } = await this.acquire();
    try {
      return await work(this.session);
    } finally {
      release();
    }
  }

  /**
   * For whoever has the turn: undoes `work` if it throws.
   *
   * @param lastly Statements to run after it, whose failure undoes it too.
   */
  async undoable<Result>(work: () => Promise<Result>, lastly: readonly string[] = []): Promise<Result> {
    await this.#client.script(SAVEPOINT_SQL.begin);
    try {
      const result = await work();
      await this.#client.script([...lastly, ...SAVEPOINT_SQL.commit]);
      return result;
    } catch (error) {
      // If this fails so does the commit, and the first error says why.
      await Promise.allSettled([this.#client.script(SAVEPOINT_SQL.rollback)]);
      throw error;
    }
  }

  /** A nested transaction, whose own tasks take turns while all others wait. */
  savepoint<Result>(work: () => Promise<Result>): Promise<Result> {
    const level = this.#newLevel();
    return this.inTurn(() => this.undoable(() => this.#within(level, () => ambientLevel.run(level, work))));
  }

  #newLevel(): Level {
    return {
      transaction: this,
      outer: ambientLevel.getStore(),
      mutex: new Mutex(this.#timeout),
      isOpen: true,
    };
  }

  #currentLevel(): Level {
    let level = ambientLevel.getStore();
    while (level && !(level.transaction === this && level.isOpen)) level = level.outer;
    if (!this.#root.isOpen) throw new Error('The transaction has ended. Await each of its queries.');
    return level ?? this.#root;
  }

  /** Statements that were started and not awaited still belong to the level, so it ends after them. */
  async #within<Result>(level: Level, work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } finally {
      level.isOpen = false;
      await level.mutex.lock();
    }
  }
}
