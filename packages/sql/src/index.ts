export type { PostgresPool, SqlTimeouts } from './connection/options.js';
export { diffSchemas, type PlanOptions } from './migrations/diff.js';
export { sqlMigrationDriver } from './migrations/driver.js';
export { type MigrateOptions, type MigrationProgress, migrate, planMigration } from './migrations/migrate.js';
export {
  describePlan,
  MigrationError,
  type MigrationPlan,
  type MigrationStep,
  type Violation,
} from './migrations/plan.js';
export { pullSqlSchemas } from './pull/pull.js';
export type { SqlDialect } from './sql-text.js';
export type { SqlJoinTable, SqlTable, SqlTables } from './store/kysely-tables.js';
export { openSqlStore, type SqlStore, type SqlStoreOptions } from './store/open.js';
export { defineSqlType, type SqlTypeRule } from './tables/column-types.js';
export { toSql } from './tables/to-sql.js';
