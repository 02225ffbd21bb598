import type { Schemas } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { planTables } from 'omnischema/store';
import { connect } from '../connection/connect.js';
import type { ConnectionOptions, SqlTarget } from '../connection/options.js';
import type { Session } from '../connection/session.js';
import { Transaction } from '../connection/transaction.js';
import { quote, quoteAll } from '../sql-text.js';
import { type Layout, layOut } from '../tables/layout.js';
import { countersTable } from '../tables/system-tables.js';
import { allTables } from '../tables/table.js';
import { checkOutcome, runStatement } from './apply.js';
import { type Changes, findChanges } from './changes.js';
import { countDangling } from './dangling.js';
import { type PlanOptions, planOf } from './diff.js';
import { type MigrationPlan, refuseLosses, refuseViolations, type Violation } from './plan.js';
import { carryCounters } from './sequences.js';
import { createIfMissing, recordSnapshot } from './snapshots.js';
import { stage } from './staging.js';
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
      const changes = findChanges([...recorded, ...adopted], wanted, dialect, renames);
      const plan = planOf(changes, dialect, actual);
      await work?.(session, { wanted, changes, plan });
      return plan;
    });
  } finally {
    await database.close();
  }
}

/** A row written after its table was read would miss its conversion. SQLite's transaction already has the whole file. */
async function lockTables(session: Session, { kept }: Changes): Promise<void> {
  const names = kept.flatMap(({ before, staging }) =>
    staging ? allTables(before).map(({ name }) => name) : [],
  );
  if (session.dialect === 'postgres' && names.length > 0)
    await session.query(`LOCK TABLE ${quoteAll(names)} IN ACCESS EXCLUSIVE MODE`);
}

async function checkRows(session: Session, changes: Changes, { onProgress }: MigrateOptions): Promise<void> {
  const violations: Violation[] = [];
  for (const change of changes.kept) {
    if (change.staging === undefined) continue;
    const table = change.before.main.name;
    const total = onProgress ? await session.count(`SELECT count(*) AS count FROM ${quote(table)}`) : 0;
    let done = 0;
    const onRows = (count: number): void =>
      onProgress?.({ phase: 'rows', table, done: (done += count), total });
    violations.push(...(await stage(session, change, change.staging, onRows)));
  }
  // A refused record is not staged, so references to it would be counted too.
  refuseViolations(violations.length > 0 ? violations : await countDangling(session, changes));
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
    if (dryRun) return checkRows(session, changes, options);
    refuseLosses(plan, [allow].flat());
    await lockTables(session, changes);
    await checkRows(session, changes, options);
    for (const [index, statement] of plan.statements.entries()) {
      await runStatement(session, statement);
      onProgress?.({ phase: 'statements', done: index + 1, total: plan.statements.length });
    }
    await checkOutcome(session, changes);
    await createIfMissing(session, countersTable(session.dialect));
    await carryCounters(session, changes);
    await recordSnapshot(session, wanted, 'replace');
  });
}
