export { applyMigrations } from './commands/apply.js';
export { type AuditOptions, type AuditReport, audit } from './commands/audit.js';
export { type BaselineOptions, baselineMigrations } from './commands/baseline.js';
export {
  type CreatedMigration,
  type CreateOptions,
  checkMigrations,
  createMigration,
} from './commands/create.js';
export { type RevertOptions, revertMigration } from './commands/revert.js';
export type { RunOptions } from './commands/run.js';
export { type MigrationStatus, migrationStatus } from './commands/status.js';
export { MigrationError, type Violation } from './errors.js';
export type { FolderOptions } from './files/load.js';
export type { Migration } from './migration.js';
export type { Renames } from './planner/renames.js';
export type { MigrationProgress } from './progress.js';
export { type PulledDatabase, type PulledField, type PulledSchema, printSchemas } from './pull/print.js';
export { describeSteps, type MigrationStep } from './steps.js';

// For drivers.
export type { MigrationDriver, MigrationJob, MigrationSession } from './driver.js';
export { refuseLosses, refuseViolations } from './errors.js';
export { checkLedger } from './ledger/opening.js';
export type { CounterMove } from './planner/counters.js';
export { planChanges, type SchemaPlan, type TablePlan } from './planner/plan.js';
export type { RecordChange } from './planner/record-change.js';
export { checkRecords } from './rows/check.js';
export { createRecordMigrator } from './rows/migrator.js';
