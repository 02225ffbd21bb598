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

/** What the engine cannot hold in a valid record. */
export type StorageCheck = (row: Row) => readonly Issue[] | undefined;

const WOULD_RETURN =
  'The record was removed, and would come back without "db.softDelete". Purge or restore it first.';

/** Turns a table's records into those of the new schemas, and counts the ones that these refuse. */
export class RecordCarrier {
  readonly #plan: TablePlan;
  readonly #check: StorageCheck;
  readonly #numbering: Numbering;
  readonly #tally = new Tally();

  private constructor(plan: TablePlan, check: StorageCheck) {
    this.#plan = plan;
    this.#check = check;
    this.#numbering = new Numbering(plan);
  }

  /**
   * A new sequence goes on from the highest number in use, so only then are the records read beforehand.
   *
   * @param readCarried The records that an interrupted run has carried over already.
   */
  static async prepare(
    plan: TablePlan,
    check: StorageCheck,
    read: () => Batches,
    readCarried?: () => Batches,
  ): Promise<RecordCarrier> {
    const carrier = new RecordCarrier(plan, check);
    const { isNeeded, note } = carrier.#numbering;
    if (!isNeeded) return carrier;
    for await (const rows of read()) for (const row of rows) carrier.#carry(row, note);
    const changes = [...plan.records.values()];
    for await (const rows of readCarried?.() ?? []) {
      for (const row of rows)
        note(
          changes.find(({ after }) => after.collectionName === row._type) ?? (changes[0] as RecordChange),
          row,
        );
    }
    return carrier;
  }

  get violations(): Required<Violation>[] {
    return this.#tally.violations;
  }

  isDropped({ _type }: Row): boolean {
    return this.#plan.droppedKinds.includes(_type as string);
  }

  /** `undefined` for a record that is refused, or whose kind is dropped. */
  carry(row: Row): Row | undefined {
    const { next, faults } = this.#carry(row, this.#numbering.fill);
    if (faults.length === 0) return next;
    this.#tally.add(row.id, faults);
    return undefined;
  }

  /** The record as it would be, whatever the new schemas have against it. */
  carryUnchecked(row: Row): Row | undefined {
    return this.#carry(row, this.#numbering.fill).next;
  }

  #carry(row: Row, number: Numbering['fill']): { next?: Row; faults: readonly Fault[] } {
    const { before, after, records } = this.#plan;
    if (this.isDropped(row)) return { faults: [] };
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
      const all = issues.length > 0 ? issues : (this.#check(next as Row) ?? []);
      return { next: next as Row, faults: all.map((issue) => faultOf(kind, issue)) };
    } catch (error) {
      if (!(error instanceof CarryError)) throw error;
      const path = error.field === change.after.root ? [] : [error.field.name];
      return { faults: [faultOf(kind, { path, message: error.message })] };
    }
  }
}
