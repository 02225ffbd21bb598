import type { Row, Table } from 'omnischema/store';
import type { RecordReader } from '../driver.js';
import type { TablePlan } from '../planner/plan.js';
import type { MigrationProgress } from '../progress.js';
import { type Batches, createRecordMigrator } from './migrator.js';

export async function* readWithProgress(
  reader: RecordReader,
  table: Table,
  onProgress: ((progress: MigrationProgress) => void) | undefined,
): Batches {
  const total = onProgress ? await reader.count(table) : 0;
  let done = 0;
  for await (const rows of reader.read(table)) {
    yield rows;
    onProgress?.({ phase: 'rows', table: table.name, done: (done += rows.length), total });
  }
}

/** The records as a plan would leave them, without those that it refuses or drops. */
export async function* readCarried(plan: TablePlan, read: () => Batches): AsyncGenerator<Row[]> {
  const migrator = await createRecordMigrator(plan, { read });
  for await (const rows of read()) yield rows.flatMap((row) => migrator.migrate(row) ?? []);
}
