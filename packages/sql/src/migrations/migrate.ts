import type { Schemas } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { checkLedger, MigrationError, refuseLosses, refuseViolations } from 'omnischema/migrations';
import { planTables } from 'omnischema/store';
import { connect } from '../connection/connect.js';
import type { ConnectionOptions, SqlTarget } from '../connection/options.js';
import type { Session } from '../connection/session.js';
import { Transaction } from '../connection/transaction.js';
import { type Layout, layOut } from '../tables/layout.js';
import { type Changes, findChanges } from './changes.js';
import { type PlanOptions, planOf } from './diff.js';
import { readLedger } from './ledger.js';
import type { MigrationPlan } from './plan.js';
import { checkRows, lockTables, runChanges } from './run.js';
import { recordSnapshot } from './snapshots.js';
import { readState } from './state.js';

/** How far a migration has come: in reading the rows of a table, or in running the plan's statements. */
export type MigrationProgress = { readonly done: number; readonly total: number } & (
  | { readonly phase: 'rows'; readonly table: string }
  | { readonly phase: 'statements' }
);

export interface MigrateOptions extends PlanOptions, Pick<ConnectionOptions, 'pool'> {
  /** The names of the steps that may lose data, such as `'Contacts.fax'`. */
  readonly allow?: readonly string[] | undefined;
  /** Checks the existing rows against the new schemas, and changes nothing. It needs no `allow`. */
  readonly dryRun?: boolean | undefined;
  /** Gets the plan before anything is checked or changed. If it throws, the migration ends there. */
  readonly onPlan?: ((plan: MigrationPlan) => unknown) | undefined;
  readonly onProgress?: ((progress: MigrationProgress) => void) | undefined;
}

interface Prepared {
  readonly wanted: readonly Layout[];
  readonly changes: Changes;
  readonly plan: MigrationPlan;
}

const PLAN_OPTIONS = ['renames', 'pool'];
const MIGRATE_OPTIONS = [...PLAN_OPTIONS, 'allow', 'dryRun', 'onPlan', 'onProgress'];

async function withPlan(
  target: SqlTarget,
  schemas: Schemas,
  { renames, pool, dryRun = false }: MigrateOptions,
  work?: (session: Session, prepared: Prepared) => Promise<void>,
): Promise<MigrationPlan> {
  const sources = planTables(schemas);
  const database = await connect(target, { pool }, dryRun);
  try {
    const { dialect } = database;
    const wanted = layOut(sources, dialect);
    return await Transaction.run(database, 'schema', async ({ session }) => {
      const { recorded, adopted, actual } = await readState(session, wanted);
      const changes = findChanges([...recorded, ...adopted], wanted, dialect, renames, sources);
      const plan = planOf(changes, dialect, actual);
      await work?.(session, { wanted, changes, plan });
      return plan;
    });
  } finally {
    await database.close();
  }
}

/** What `migrate` would do to a database. It reads no rows and changes nothing. */
export function planMigration(
  target: SqlTarget,
  schemas: Schemas,
  options?: Pick<MigrateOptions, 'renames' | 'pool'>,
): Promise<MigrationPlan> {
  checkOptionNames('planMigration', options, PLAN_OPTIONS);
  return withPlan(target, schemas, { ...options, dryRun: true });
}

/**
 * Brings a database to the given schemas, in one transaction and under a lock, and returns the plan. A table whose
 * schema is not among them is to be dropped. It throws `MigrationError`, having changed nothing, if a step would
 * lose data and is not allowed, or if existing rows break the new schemas.
 *
 * @example
 * await migrate('sqlite:app.db', schemas, { renames: { 'People.surname': 'lastName' }, allow: ['People.fax'] });
 */
export function migrate(target: SqlTarget, schemas: Schemas, given?: MigrateOptions): Promise<MigrationPlan> {
  checkOptionNames('migrate', given, MIGRATE_OPTIONS);
  const options = given ?? {};
  const { allow = [], dryRun, onPlan, onProgress } = options;
  return withPlan(target, schemas, options, async (session, { wanted, changes, plan }) => {
    await onPlan?.(plan);
    if (!dryRun && (await checkLedger(await readLedger(session), []))) {
      if (plan.steps.length === 0) return;
      throw new MigrationError(
        'Nothing was changed, as this database is kept by migration files, whose transforms "migrate" would skip.\nRun: omnischema migrations apply --db URL',
      );
    }
    if (!dryRun) {
      refuseLosses(plan.steps, [allow].flat());
      await lockTables(session, changes);
    }
    const violations = await checkRows(session, changes, onProgress);
    // Programs compare these violations as wholes, so they keep their three keys.
    refuseViolations(violations.map(({ name, message, rows }) => ({ name, message, rows })));
    if (dryRun) return;
    await runChanges(session, changes, plan.statements, onProgress);
    await recordSnapshot(session, wanted, 'replace');
  });
}
