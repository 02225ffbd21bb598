import type { Issue } from 'omnischema';
import { isReference, storedFieldsWithin } from 'omnischema/fields';
import { type Row, type Table, tableSchemaOf } from 'omnischema/store';
import type { MigrationJob, RecordReader } from '../driver.js';
import { refuseViolations, type Violation } from '../errors.js';
import type { SchemaPlan, TablePlan } from '../planner/plan.js';
import { type Batches, createRecordMigrator } from './migrator.js';
import { Duplicates } from './duplicates.js';
import { readCarried, readWithProgress } from './reading.js';
import { type Reference, referencesIn, Targets } from './references.js';
import { faultOf, Tally } from './tally.js';

function losesRecords({ kept }: SchemaPlan, table: string | undefined): boolean {
  return kept.some(({ after, droppedKinds }) => after.name === table && droppedKinds.length > 0);
}

function pointsAtLosses(plan: SchemaPlan, { kinds }: Table): boolean {
  return kinds
    .flatMap(({ root }) => storedFieldsWithin(root))
    .some((field) => isReference(field) && losesRecords(plan, tableSchemaOf(field.schema).collectionName));
}

async function* survivorsOf(reader: RecordReader, plan: SchemaPlan, name: string): Batches {
  const kept = plan.kept.find(({ after }) => after.name === name);
  const table =
    kept?.before ?? plan.after.find((other) => other.name === name && !plan.created.includes(other));
  for await (const rows of table ? reader.read(table) : [])
    yield rows.filter(({ _type }) => !kept?.droppedKinds.includes(_type as string));
}

/** One that the record held before is not the migration's doing, unless it removes records from that table. */
function newReferences(plan: SchemaPlan, { before, after }: TablePlan, old: Row, next: Row): Reference[] {
  const references = referencesIn(after.schema, next);
  if (references.length === 0) return references;
  const newNameOf = (name: string): string =>
    plan.kept.find((kept) => kept.before.name === name)?.after.name ?? name;
  const held = new Set(
    referencesIn(before.schema, old).map(({ target, id }) => `${newNameOf(target)} ${id}`),
  );
  return references.filter(({ target, id }) => !held.has(`${target} ${id}`) || losesRecords(plan, target));
}

/**
 * For a driver: tries a job on every record, and writes nothing. It throws `MigrationError` if some would break the
 * new schemas, repeat a unique value or point at a missing record.
 *
 * @param check What the database cannot hold in a valid record.
 * @example
 * await checkRecords(session, job);
 */
export async function checkRecords(
  reader: RecordReader,
  { plan, onProgress }: MigrationJob,
  check?: (table: Table, row: Row) => readonly Issue[] | undefined,
): Promise<void> {
  const violations: Violation[] = [];
  const tally = new Tally();
  const targets = new Targets((name) => survivorsOf(reader, plan, name));
  for (const kept of plan.kept.filter((each) => each.touchesRecords || pointsAtLosses(plan, each.after))) {
    const { before, after, uniques } = kept;
    const read = (): Batches => reader.read(before);
    const migrator = await createRecordMigrator(kept, { read, check: (row) => check?.(after, row) });
    const duplicates = new Duplicates(after, uniques);
    for await (const rows of readWithProgress(reader, before, onProgress)) {
      for (const row of rows) {
        const next = migrator.migrate(row);
        if (!next) continue;
        duplicates.add(next);
        const references = newReferences(plan, kept, row, next);
        if (references.length === 0) continue;
        const faults = (await targets.missingAmong(references)).map(({ path, target }) =>
          faultOf(after.name, { path, message: `It points at a record that ${target} would not have.` }),
        );
        tally.add(row.id, faults);
      }
    }
    violations.push(...migrator.violations);
    await duplicates.report(tally, () => readCarried(kept, read));
  }
  refuseViolations([...violations, ...tally.violations]);
}
