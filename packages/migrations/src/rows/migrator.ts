import type { DataRecord, Issue } from 'omnischema';
import type { Row } from 'omnischema/store';
import type { Violation } from '../errors.js';
import { CarryError } from '../planner/conversion.js';
import type { TablePlan } from '../planner/plan.js';
import { carryRecord, type RecordChange } from '../planner/record-change.js';
import { endsSoftDeletion } from '../planner/table-options.js';
import { transformedValues } from '../planner/transforms.js';
import { Numbering } from './numbering.js';
import { type Fault, faultOf, Tally } from './tally.js';
import { issuesOf } from './validation.js';

/** A table's records in the order of their ids, a batch at a time. */
export type Batches = AsyncIterable<readonly Row[]>;

export interface RecordSource {
  /** Reads the old records. It is called only for a new sequence, which goes on from the highest number in use. */
  readonly read: () => Batches;
  /** Reads the records that an interrupted run has migrated already, for the same purpose. */
  readonly readMigrated?: (() => Batches) | undefined;
  /** What the database cannot hold in a valid record. */
  readonly check?: ((row: Row) => readonly Issue[] | undefined) | undefined;
}

export interface RecordMigrator {
  /** The new record, or `undefined` if it is invalid or dropped. Give each record once, in the order of the ids. */
  migrate(row: Row): Row | undefined;
  /** True for a record of a subtype that the plan drops. */
  isDropped(row: Row): boolean;
  /** What was wrong with the invalid records so far. */
  readonly violations: readonly Violation[];
}

const WOULD_RETURN =
  'The record was removed, and would come back without "db.softDelete". Purge or restore it first.';

const isDropped = ({ droppedKinds }: TablePlan, { _type }: Row): boolean =>
  droppedKinds.includes(_type as string);

/** The record as it would be, and what the new schemas have against it. */
export function carryRow(
  plan: TablePlan,
  row: Row,
  number: Numbering['fill'],
  check?: RecordSource['check'],
): { next?: Row; faults: readonly Fault[] } {
  const { before, after, records } = plan;
  if (isDropped(plan, row)) return { faults: [] };
  // Outside a family, `_type` can only be an undeclared key.
  const own = before.isFamily ? records.get(row._type as string) : undefined;
  const change = own ?? (records.get(before.name) as RecordChange);
  const kind = change.after.collectionName;
  if (endsSoftDeletion(before, after) && (row.deletedAt ?? null) !== null)
    return { faults: [{ name: `${kind}.deletedAt`, message: WOULD_RETURN }] };
  try {
    const given = change.transform && transformedValues(change, row);
    const next: DataRecord = carryRecord(change, row, given);
    next.id = row.id;
    const isStranger = before.isFamily && !own && row._type !== undefined;
    if (after.isFamily && !isStranger) next._type = kind;
    else if (own) delete next._type;
    number(change, next);
    const issues = issuesOf(change, row, next, given);
    const all = issues.length > 0 ? issues : (check?.(next as Row) ?? []);
    return { next: next as Row, faults: all.map((issue) => faultOf(kind, issue)) };
  } catch (error) {
    if (!(error instanceof CarryError)) throw error;
    const path = error.field === change.after.root ? [] : [error.field.name];
    return { faults: [faultOf(kind, { path, message: error.message })] };
  }
}

/** A numbering that has seen the numbers in use. */
export async function numberingFor(
  plan: TablePlan,
  { read, readMigrated }: RecordSource,
): Promise<Numbering> {
  const numbering = new Numbering(plan);
  if (!numbering.isNeeded) return numbering;
  for await (const rows of read()) for (const row of rows) carryRow(plan, row, numbering.note);
  const changes = [...plan.records.values()];
  const changeOf = ({ _type }: Row): RecordChange =>
    changes.find(({ after }) => after.collectionName === _type) ?? (changes[0] as RecordChange);
  for await (const rows of readMigrated?.() ?? []) for (const row of rows) numbering.note(changeOf(row), row);
  return numbering;
}

/**
 * For a driver: converts, transforms and validates the records of one table, one at a time.
 *
 * @example
 * const migrator = await createRecordMigrator(plan.kept[0], { read });
 * for await (const rows of read()) await write(rows.flatMap((row) => migrator.migrate(row) ?? []));
 */
export async function createRecordMigrator(plan: TablePlan, source: RecordSource): Promise<RecordMigrator> {
  const { fill } = await numberingFor(plan, source);
  const tally = new Tally();
  return {
    migrate(row) {
      const { next, faults } = carryRow(plan, row, fill, source.check);
      if (faults.length === 0) return next;
      tally.add(row.id, faults);
      return undefined;
    },
    isDropped: (row) => isDropped(plan, row),
    get violations() {
      return tally.violations;
    },
  };
}
