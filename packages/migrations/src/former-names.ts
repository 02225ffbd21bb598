// Only until the document stores' drivers use the new names.
import type { Row } from 'omnischema/store';
import type { TablePlan } from './planner/plan.js';
import {
  type Batches,
  createRecordMigrator,
  type RecordMigrator,
  type RecordSource,
} from './rows/migrator.js';

export { checkLedger as checkMigrated } from './ledger/opening.js';
export type { Batches };
export const touchesRecords = (plan: TablePlan): boolean => plan.touchesRecords;
export const RecordCarrier = {
  async prepare(
    plan: TablePlan,
    check: RecordSource['check'],
    read: () => Batches,
    readMigrated?: () => Batches,
  ): Promise<RecordMigrator & { carry(row: Row): Row | undefined }> {
    const migrator = await createRecordMigrator(plan, { read, readMigrated, check });
    return Object.assign(migrator, { carry: (row: Row) => migrator.migrate(row) });
  },
};
