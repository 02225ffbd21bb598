// Running a plan among what others have added to the database, of which the plan knows nothing.
import { MigrationError } from 'omnischema/migrations';
import type { Session } from '../connection/session.js';
import { kysely } from '../peer.js';
import { quote } from '../sql-text.js';
import { type Changes, droppedTables, type LayoutChange } from './changes.js';

/** Runs one of a plan's statements. Others' views, indexes, columns and tables can stand in its way. */
export async function runStatement(session: Session, statement: string): Promise<void> {
  try {
    await session.query(statement);
  } catch (cause) {
    const { message, detail } = cause as Error & { detail?: string };
    const [opening] = statement.split(' (\n');
    const lines = ['Nothing was changed, as the database refused a statement:', opening, message, detail];
    throw new MigrationError(lines.filter(Boolean).join('\n  '), { cause });
  }
}

/** PostgreSQL empties a column to change its type, and a trigger can then hold back the update that refills it. */
async function refuseUnwritten(session: Session, { main, staging }: LayoutChange): Promise<void> {
  if (staging === undefined || main.staged.length === 0) return;
  const isLost = main.staged.map(quote).map((name) => `kept.${name} IS NULL AND staged.${name} IS NOT NULL`);
  const rows = await session.count(`
    SELECT count(*) AS count FROM ${quote(main.after.name)} AS kept JOIN ${quote(staging)} AS staged USING ("id")
    WHERE ${isLost.join(' OR ')}`);
  if (rows > 0)
    throw new MigrationError(
      `Nothing was changed, as a trigger or rule on ${main.after.name} kept new values out of ${rows} of its rows. Disable it for the migration.`,
    );
}

/** SQLite migrates with foreign keys off, so those of others' tables have stopped nothing. */
async function refuseOrphans(session: Session, target: string): Promise<void> {
  const { sql } = kysely();
  const [orphan] = await session.query<{ name: string }>(sql`
    SELECT other.name FROM sqlite_schema AS other, pragma_foreign_key_list(other.name) AS link
    WHERE other.type = 'table' AND link."table" = ${target} COLLATE NOCASE
      AND EXISTS (SELECT 1 FROM pragma_foreign_key_check(other.name) WHERE fkid = link.id)`);
  if (orphan)
    throw new MigrationError(
      `Nothing was changed, as rows of ${orphan.name} point at records that ${target} would no longer have.`,
    );
}

/** Throws if the statements, which have run, did harm that the database did not refuse. */
export async function checkOutcome(session: Session, changes: Changes): Promise<void> {
  if (session.dialect === 'postgres') {
    for (const change of changes.kept) await refuseUnwritten(session, change);
    return;
  }
  const emptied = changes.kept
    .filter(
      ({ before, after, droppedKinds }) => droppedKinds.length > 0 || before.main.name !== after.main.name,
    )
    .flatMap(({ before, after }) => [before.main, after.main]);
  for (const { name } of [...droppedTables(changes), ...emptied]) await refuseOrphans(session, name);
}
