import type { CustomTypesConfig, PoolClient, QueryConfig, QueryResult } from 'pg';
import {
  AbortedError,
  type Client,
  type Command,
  codeOf,
  lockTimeoutError,
  type Outcome,
  type TransactionMode,
} from '../database.js';

export interface ClientSettings {
  readonly types: CustomTypesConfig;
  /** In milliseconds, or 0 for none. */
  readonly queryTimeout: number;
  /** The statements that begin each kind of transaction. */
  readonly begin: Readonly<Record<TransactionMode, readonly string[]>>;
}

const WRITES = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE']);
const LOCK_NOT_AVAILABLE = '55P03';
const UNDEFINED_OBJECT = '42704';
const IN_FAILED_TRANSACTION = '25P02';
const IDLE_TOO_LONG = '25P03';

/** A user's text with several statements gives a list of results, and so no rows. */
function outcomeOf({ command, rowCount, rows = [] }: Partial<QueryResult>): Outcome {
  return { rows, changes: WRITES.has(String(command)) ? (rowCount ?? 0) : undefined };
}

/** A connection from the pool, for as long as one task holds it. */
export class PostgresClient implements Client {
  readonly #client: PoolClient;
  readonly #settings: ClientSettings;
  #queryTimeout: number;
  #unsent: readonly string[] = [];
  /** Why the connection cannot be used again. */
  #loss: Error | undefined;
  /** The last statement's error. In a transaction, all others fail after it. */
  #failure: unknown;

  constructor(client: PoolClient, settings: ClientSettings) {
    this.#client = client;
    this.#settings = settings;
    this.#queryTimeout = settings.queryTimeout;
    // Unheard, the event would end the process.
    client.on('error', this.#onLoss);
  }

  async execute({ text, values, inlined, asCells, isUsers }: Command): Promise<Outcome> {
    const query = {
      text,
      values: values as unknown[],
      types: this.#settings.types,
      rowMode: asCells ? 'array' : undefined,
    };
    if (this.#unsent.length > 0 && inlined) {
      const results = await this.#send({ ...query, text: this.#afterUnsent([inlined()]), values: [] });
      return outcomeOf((results as unknown as QueryResult[]).at(-1) as QueryResult);
    }
    if (this.#unsent.length > 0) await this.script([]);
    return outcomeOf(await this.#send(query, isUsers));
  }

  async script(statements: readonly string[]): Promise<void> {
    await this.#send({ text: this.#afterUnsent(statements) });
  }

  /** It is sent with the first statement, which is when PostgreSQL takes its snapshot in any case. */
  begin(mode: TransactionMode): Promise<void> {
    if (mode === 'schema') this.#queryTimeout = 0;
    this.#unsent = this.#settings.begin[mode];
    return Promise.resolve();
  }

  async commit(): Promise<void> {
    if (this.#unsent.length > 0) await this.script([]);
    const { command } = await this.#send({ text: 'COMMIT' });
    if (command === 'ROLLBACK') throw new AbortedError(this.#failure);
  }

  rollback(): Promise<void> {
    return this.script(['ROLLBACK']).catch(this.#onLoss);
  }

  release(): void {
    // A connection that is being closed may still report errors.
    if (!this.#loss) this.#client.off('error', this.#onLoss);
    this.#client.release(this.#loss !== undefined);
  }

  readonly #onLoss = (cause: Error): void => {
    const advice =
      codeOf(cause) === IDLE_TOO_LONG ? '. "timeouts.idle" sets how long a transaction may pause' : '';
    this.#loss ??= new Error(`The connection to PostgreSQL was lost: ${cause.message}${advice}.`, { cause });
  };

  #afterUnsent(statements: readonly string[]): string {
    const text = [...this.#unsent, ...statements].join('; ');
    this.#unsent = [];
    return text;
  }

  #send(query: QueryConfig, isUsers = false): Promise<QueryResult> {
    const timeout = isUsers ? 0 : this.#queryTimeout;
    return new Promise((resolve, reject) => {
      if (this.#loss) return reject(this.#loss);
      const giveUp = (): void => {
        const message = `PostgreSQL gave no answer within ${timeout} ms ("timeouts.query"), so the connection was closed. A write that was under way may have been kept.`;
        reject((this.#loss = new Error(message)));
      };
      const timer = timeout > 0 ? setTimeout(giveUp, timeout) : undefined;
      this.#client.query(query, (error: Error | null, result) => {
        clearTimeout(timer);
        if (error) reject(this.#explain(error, isUsers));
        else resolve(result);
      });
    });
  }

  #explain(error: Error, isUsers: boolean): Error {
    const code = codeOf(error);
    if (code === IN_FAILED_TRANSACTION) return new AbortedError(this.#failure);
    this.#failure = error;
    // Only an error that the server reports, and survives, leaves the connection in a known state.
    const { severity } = error as { severity?: string };
    if (severity === undefined || severity === 'FATAL') this.#onLoss(error);
    if (isUsers) return error;
    if (code === UNDEFINED_OBJECT && error.message.includes('und-x-icu'))
      return new Error(
        'To search, or to compare text without case, PostgreSQL needs ICU and a UTF8 database.',
        { cause: error },
      );
    return code === LOCK_NOT_AVAILABLE ? lockTimeoutError(error) : error;
  }
}
