import { checkOptionNames } from 'omnischema/fields';

/** A `pg.Pool`, as far as the store uses it. */
export interface PostgresPool {
  connect(): Promise<{ release(destroy?: boolean): void }>;
  readonly totalCount: number;
}

/** A database's URL, or the application's own `pg.Pool`, which stays open. */
export type SqlTarget = string | PostgresPool;

/** In milliseconds. 0 waits for ever. */
export interface SqlTimeouts {
  /** For a lock that another transaction holds. 30 seconds, unless the PostgreSQL session has a `lock_timeout`. */
  readonly lock?: number | undefined;
  /** For PostgreSQL's answer to one of the store's statements. 60 seconds by default. */
  readonly query?: number | undefined;
  /** Between two statements of a transaction, before PostgreSQL ends it and frees its locks. 60 seconds by default. */
  readonly idle?: number | undefined;
}

export interface ConnectionOptions {
  /** Options for the `pg.Pool` that is made from a PostgreSQL URL, such as `{ max: 20, ssl: { ca } }`. */
  readonly pool?: object | undefined;
  readonly timeouts?: SqlTimeouts | undefined;
}

export const DEFAULT_TIMEOUTS = { lock: 30_000, query: 60_000, idle: 60_000 };

/** The most that Node's timers and PostgreSQL's settings take. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export function checkConnectionOptions({ pool, timeouts }: ConnectionOptions): void {
  for (const [name, value] of Object.entries({ pool, timeouts })) {
    if (value !== undefined && (typeof value !== 'object' || value === null))
      throw new TypeError(`"${name}" must be an object of options.`);
  }
  if (pool && 'connect' in pool)
    throw new TypeError(
      '"pool" takes the options of a new pool. Give a pool of your own in place of the URL.',
    );
  checkOptionNames('timeouts', timeouts, Object.keys(DEFAULT_TIMEOUTS));
  for (const [name, value] of Object.entries(timeouts ?? {}) as [string, number | undefined][]) {
    if (value !== undefined && !(Number.isInteger(value) && value >= 0 && value <= LONGEST_TIMEOUT))
      throw new TypeError(`"timeouts.${name}" must be a whole number of milliseconds, or 0 for no limit.`);
  }
}
