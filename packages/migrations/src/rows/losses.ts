import isEqual from 'lodash/isEqual.js';
import { getOwn } from 'omnischema';
import type { Row } from 'omnischema/store';
import type { RecordReader } from '../driver.js';
import type { Violation } from '../errors.js';
import type { SchemaPlan, TablePlan } from '../planner/plan.js';
import { type Batches, carryRow, createRecordMigrator, numberingFor } from './migrator.js';
import { readCarried } from './reading.js';
import { Tally } from './tally.js';

const RECORD_LOST = 'The record would be deleted.';
const VALUE_LOST = 'The value would be lost.';

const isBlank = (value: unknown): boolean => value === undefined || value === null || isEqual(value, []);

const hasTransform = ({ records }: TablePlan): boolean =>
  [...records.values()].some(({ transform }) => transform);

/** The keys whose values the two records do not share. */
function lostKeys(row: Row, restored: Row): string[] {
  return Object.keys(row).filter((key) => {
    const value = getOwn(row, key);
    return !isBlank(value) && !isEqual(value, getOwn(restored, key));
  });
}

async function tallyTable(
  reader: RecordReader,
  back: TablePlan,
  forth: TablePlan,
  tally: Tally,
): Promise<void> {
  const read = (): Batches => reader.read(back.before);
  const undo = await createRecordMigrator(back, { read });
  const { fill } = await numberingFor(forth, { read: () => readCarried(back, read) });
  for await (const rows of read()) {
    for (const row of rows) {
      const kind = back.before.schema.kindOf(row).collectionName as string;
      if (undo.isDropped(row)) tally.add(row.id, [{ name: kind, message: RECORD_LOST }]);
      const reverted = undo.migrate(row);
      // A record that cannot go back is for the check of the records to report.
      if (!reverted) continue;
      const keys = lostKeys(row, carryRow(forth, reverted, fill).next ?? reverted);
      tally.add(
        row.id,
        keys.map((key) => ({ name: `${kind}.${key}`, message: VALUE_LOST })),
      );
    }
  }
}

/**
 * What reverting would lose for good: all that applying the file again would not bring back. So a new field that
 * is empty, or still has its default, is no loss.
 */
export async function lossesOfReverting(
  reader: RecordReader,
  back: SchemaPlan,
  forth: SchemaPlan,
): Promise<Violation[]> {
  const losses: Violation[] = [];
  for (const table of back.dropped) {
    const rows = await reader.count(table);
    if (rows > 0) losses.push({ name: table.name, message: RECORD_LOST, rows });
  }
  const tally = new Tally();
  const mayLose = back.steps.some(({ losesData }) => losesData);
  for (const kept of back.kept) {
    const again = forth.kept.find(({ after }) => after === kept.before) as TablePlan;
    // The transform may have met no value to change, and yet would change those that were written since.
    const isOneWay = hasTransform(again) && !hasTransform(kept);
    if (isOneWay || (mayLose && (kept.checksRecords || kept.steps.length > 0)))
      await tallyTable(reader, kept, again, tally);
  }
  return [...losses, ...tally.violations];
}
