import type { Issue } from 'omnischema';
import type { Index, Path, Row, Table } from 'omnischema/store';
import type { Session } from './session.js';

/** Statements that change records, and what it takes to run them safely. */
export interface Write<Result> {
  readonly table: Table;
  /** It needs no transaction on PostgreSQL. */
  readonly isOneStatement: boolean;
  /** It could break a unique index or a foreign key that the schemas declare. */
  readonly mayBeRefused: boolean;
  /** The names, as SQL, of the deferred keys that it could break. */
  readonly foreignKeys: readonly string[];
  readonly run: (session: Session) => Promise<Result>;
}

/** Writes the records of one table, and knows what the database guards there. */
export interface Writer {
  check(row: Row): Issue[];
  enforces(index: Index): boolean;
  hasForeignKey(path: Path): boolean;
  /** The names of the tables whose new rows must be there before this one's. */
  readonly prerequisites: readonly string[];
  drawNumbers?(session: Session, path: Path, count: number): Promise<number[] | undefined>;
  insert(rows: readonly Row[]): Write<void>;
  replace(previous: Row, next: Row): Write<boolean>;
  remove(previous: Row): Write<boolean>;
}

/** One write out of several, of which there is at least one. */
export function combine(writes: readonly Write<void>[]): Write<void> {
  const first = writes[0] as Write<void>;
  if (writes.length === 1) return first;
  return {
    ...first,
    isOneStatement: false,
    foreignKeys: writes.flatMap(({ foreignKeys }) => foreignKeys),
    async run(session) {
      for (const { run } of writes) await run(session);
    },
  };
}
