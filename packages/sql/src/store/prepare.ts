import type { Session } from '../connection/session.js';
import { runStatement } from '../migrations/apply.js';
import { findChanges } from '../migrations/changes.js';
import { planOf } from '../migrations/diff.js';
import { describePlan, MigrationError } from '../migrations/plan.js';
import { formerSchemaNames } from '../migrations/renames.js';
import { createIfMissing, recordSnapshot } from '../migrations/snapshots.js';
import { readState } from '../migrations/state.js';
import { kysely } from '../peer.js';
import type { Layout } from '../tables/layout.js';
import { countersTable } from '../tables/system-tables.js';

async function mayCreateTables(session: Session): Promise<boolean> {
  if (session.dialect === 'sqlite') return true;
  return (
    (await session.count(kysely().sql`SELECT has_schema_privilege(${session.namespace}, 'CREATE')::int`)) > 0
  );
}

/** Creates the missing tables, and refuses existing ones that differ. Those of other schemas are left alone. */
export async function prepareTables(
  session: Session,
  wanted: readonly Layout[],
  isReadOnly: boolean,
): Promise<void> {
  const names = wanted.flatMap(({ main, source }) => [main.name, ...formerSchemaNames(source.schema, {})]);
  const { recorded, adopted } = await readState(session, wanted, ({ main }) => names.includes(main.name));
  const changes = findChanges([...recorded, ...adopted], wanted, session.dialect);
  const plan = planOf({ ...changes, kept: [], dropped: [] }, session.dialect);
  const steps = plan.steps.filter(({ action }) => action !== 'create');
  if (steps.length > 0) {
    const differences = describePlan({ ...plan, steps });
    throw new MigrationError(
      `The tables differ from the schemas:\n${differences}\nRun: omnischema migrate SCHEMAS --db URL`,
    );
  }
  if (isReadOnly) {
    const missing = changes.created.map(({ main }) => main.name).join(', ');
    if (missing)
      throw new MigrationError(`The database is open for reading only, and lacks the tables ${missing}.`);
    return;
  }
  if (await mayCreateTables(session)) await createIfMissing(session, countersTable(session.dialect));
  for (const statement of plan.statements) await runStatement(session, statement);
  const added = [...adopted, ...changes.created];
  if (added.length > 0) await recordSnapshot(session, added, 'add');
}
