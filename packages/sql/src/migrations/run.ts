import type { Violation } from 'omnischema/migrations';
import type { Session } from '../connection/session.js';
import { quote, quoteAll } from '../sql-text.js';
import { countersTable } from '../tables/system-tables.js';
import { allTables } from '../tables/table.js';
import { checkOutcome, runStatement } from './apply.js';
import type { Changes } from './changes.js';
import { moveCounters } from './counters.js';
import { countDangling } from './dangling.js';
import { createIfMissing } from './inspect.js';
import type { MigrationProgress } from './migrate.js';
import { stage } from './staging.js';

type OnProgress = ((progress: MigrationProgress) => void) | undefined;

/** A row written after its table was read would miss its conversion. SQLite's transaction already has the whole file. */
export async function lockTables(session: Session, { kept }: Changes): Promise<void> {
  const names = kept.flatMap(({ before, staging }) =>
    staging ? allTables(before).map(({ name }) => name) : [],
  );
  if (session.dialect === 'postgres' && names.length > 0)
    await session.query(`LOCK TABLE ${quoteAll(names)} IN ACCESS EXCLUSIVE MODE`);
}

/** Stages the new values, and gives the ways in which rows break the new schemas. */
export async function checkRows(
  session: Session,
  changes: Changes,
  onProgress: OnProgress,
): Promise<Violation[]> {
  const violations: Violation[] = [];
  for (const change of changes.kept) {
    if (change.staging === undefined) continue;
    const { main, source } = change.before;
    const table = source.name;
    const total = onProgress ? await session.count(`SELECT count(*) AS count FROM ${quote(main.name)}`) : 0;
    let done = 0;
    const onRows = (count: number): void =>
      onProgress?.({ phase: 'rows', table, done: (done += count), total });
    violations.push(...(await stage(session, change, change.staging, onRows)));
  }
  // A refused record is not staged, so references to it would be counted too.
  return violations.length > 0 ? violations : countDangling(session, changes);
}

/** Changes the tables, once `checkRows` has passed. */
export async function runChanges(
  session: Session,
  changes: Changes,
  statements: readonly string[],
  onProgress: OnProgress,
): Promise<void> {
  for (const [index, statement] of statements.entries()) {
    await runStatement(session, statement);
    onProgress?.({ phase: 'statements', done: index + 1, total: statements.length });
  }
  await checkOutcome(session, changes);
  await createIfMissing(session, countersTable(session.dialect));
  await moveCounters(session, changes.counters);
}
