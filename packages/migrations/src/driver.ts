import type { Table } from 'omnischema/store';
import type { SchemaPlan } from './planner/plan.js';
import type { MigrationProgress } from './progress.js';
import type { Batches } from './rows/migrator.js';

/** One file to apply or to revert. */
export interface MigrationJob {
  readonly plan: SchemaPlan;
  /** The names of the steps that may lose data. Those of the plan have been checked. */
  readonly allow: readonly string[];
  readonly onProgress: (progress: MigrationProgress) => void;
  /** What an interrupted run last gave to `checkpoint`. */
  readonly resumeFrom: unknown;
  /** For an engine that cannot undo: records in the ledger that the job is under way, and how far it is, as JSON. */
  readonly checkpoint: (state: unknown) => Promise<void>;
}

export interface RecordReader {
  /** A table's records in the order of their ids, a batch at a time. */
  read(table: Table): Batches;
  count(table: Table): Promise<number>;
}

export interface MigrationSession extends RecordReader {
  readLedger(): Promise<string | undefined>;
  /** Where the engine can, this takes effect together with the `change` before it. */
  writeLedger(text: string): Promise<void>;
  /**
   * For an engine that knows what schemas its tables were made from: those tables.
   *
   * @param expected The tables to look for, in case they exist and were not recorded.
   */
  recordedTables?(expected: readonly Table[]): Promise<Table[]>;
  /** Checks the records, and then changes them and the tables. It throws `MigrationError` if they do not fit. */
  change(job: MigrationJob): Promise<void>;
}

/** What an engine supplies to run migration files and audits. */
export interface MigrationDriver {
  /** Connects, calls `work` once, and disconnects. Sessions that `write` take turns, across processes. */
  run<Result>(
    access: 'read' | 'write',
    work: (session: MigrationSession) => Promise<Result>,
  ): Promise<Result>;
}
