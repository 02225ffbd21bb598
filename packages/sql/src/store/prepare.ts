import uniqBy from 'lodash/uniqBy.js';
import { warnOnce } from 'omnischema/fields';
import { checkLedger, MigrationError, planChanges } from 'omnischema/migrations';
import type { Session } from '../connection/session.js';
import { isAhead } from '../migrations/ahead.js';
import { runStatement } from '../migrations/apply.js';
import { findChanges, type LayoutChange } from '../migrations/changes.js';
import { decimalsIn } from '../migrations/decimals.js';
import { planOf } from '../migrations/diff.js';
import { readLedger } from '../migrations/ledger.js';
import { describePlan } from '../migrations/plan.js';
import { recordSnapshot } from '../migrations/snapshots.js';
import { readState } from '../migrations/state.js';
import { changeParts } from '../migrations/table-changes.js';
import { kysely } from '../peer.js';
import type { Layout } from '../tables/layout.js';

async function mayAlter(session: Session, { main }: Layout): Promise<boolean> {
  if (session.dialect === 'sqlite') return true;
  const isOwner = kysely().sql`
    SELECT pg_has_role(relowner, 'USAGE')::int FROM pg_class WHERE oid = to_regclass(${session.table(main.name)})`;
  return (await session.count(isOwner)) > 0;
}

/** Those of the unchanged tables whose amounts have gained decimals, and that this role can bring up to date. */
async function upgradable(session: Session, kept: readonly LayoutChange[]): Promise<LayoutChange[]> {
  const upgrades: LayoutChange[] = [];
  for (const change of kept) {
    const { before, after, main } = change;
    const hasOldChecks = changeParts(main, ({ checks }) => checks).added.length > 0;
    if (!hasOldChecks && decimalsIn(before) === decimalsIn(after)) continue;
    if (await mayAlter(session, before)) upgrades.push(change);
    else if (hasOldChecks)
      warnOnce(
        after.main.name,
        `its table refuses amounts with decimals until its owner runs "omnischema migrate".`,
      );
  }
  return upgrades;
}

/** Creates the missing tables, and refuses existing ones that differ, unless by additions. Those of other schemas are left alone. */
export async function prepareTables(
  session: Session,
  wanted: readonly Layout[],
  isReadOnly: boolean,
): Promise<void> {
  const { dialect } = session;
  const sources = wanted.map(({ source }) => source);
  await checkLedger(await readLedger(session), sources);
  // A recorded table may be one of these under a former name.
  const concerns = ({ source, main }: Layout): boolean =>
    wanted.some((layout) => layout.main.name === main.name) || planChanges([source], sources).kept.length > 0;
  const { recorded, adopted } = await readState(session, wanted, concerns);
  const changes = findChanges([...recorded, ...adopted], wanted, dialect);
  const steps = changes.steps.filter(({ action }) => action !== 'create');
  if (steps.length > 0 && (changes.dropped.length > 0 || !isAhead(changes.kept, dialect))) {
    const differences = describePlan({ dialect, steps, statements: [] });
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

  const kept = steps.length > 0 ? [] : await upgradable(session, changes.kept);
  for (const statement of planOf({ ...changes, kept, dropped: [] }, dialect).statements)
    await runStatement(session, statement);
  const added = uniqBy(
    [...kept.map(({ after }) => after), ...adopted, ...changes.created],
    ({ main }) => main.name,
  );
  if (added.length > 0) await recordSnapshot(session, added, 'add');
}
