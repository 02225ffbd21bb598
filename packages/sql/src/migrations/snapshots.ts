import { deserialize, type Schema, type SerializedSchemas, serialize } from 'omnischema';
import { MigrationError } from 'omnischema/migrations';
import { planTables, type Table as StoreTable } from 'omnischema/store';
import type { Session } from '../connection/session.js';
import { quote } from '../sql-text.js';
import type { Layout } from '../tables/layout.js';
import { SNAPSHOTS, snapshotsTable } from '../tables/system-tables.js';
import type { Tables } from '../tables/table.js';
import { createIfMissing, exists } from './inspect.js';

const FORMAT = 'omnischema-sql';
const VERSION = 1;

/** What a database records about itself. The tables are in it because later releases may lay schemas out otherwise. */
interface Snapshot {
  readonly format: typeof FORMAT;
  readonly version: typeof VERSION;
  readonly schemas: SerializedSchemas;
  readonly tables: readonly (Tables & { readonly kinds: readonly string[] })[];
}

function parseSnapshot(text: string): Snapshot {
  let snapshot: Partial<Snapshot> | null | undefined;
  try {
    snapshot = JSON.parse(text) as Partial<Snapshot> | null;
  } catch {
    // Reported below, as any other text that is no snapshot.
  }
  if (snapshot?.format !== FORMAT)
    throw new MigrationError(`The table ${SNAPSHOTS} is damaged. Restore it from a backup.`);
  if (snapshot.version !== VERSION) {
    const version = String(snapshot.version);
    throw new MigrationError(
      `The database has a snapshot of version ${version}, not ${VERSION}. Upgrade omnischema.`,
    );
  }
  return snapshot as Snapshot;
}

function layoutsIn({ schemas, tables }: Snapshot): Layout[] {
  const byName = deserialize(schemas);
  const sources = planTables(tables.flatMap(({ kinds }) => kinds.map((name) => byName[name] as Schema)));
  return tables.map(({ kinds, main, joins }) => ({
    main,
    joins,
    source: sources.find(({ name }) => name === kinds[0]) as StoreTable,
  }));
}

/** The layouts that the database has recorded. Of two with one name, the later stands. */
export async function readSnapshots(session: Session): Promise<Layout[]> {
  if (!(await exists(session, snapshotsTable(session.dialect)))) return [];
  const rows = await session.query<{ snapshot: string }>(
    `SELECT "snapshot" FROM ${session.table(SNAPSHOTS)} ORDER BY "position"`,
  );
  const layouts = rows.flatMap(({ snapshot }) => layoutsIn(parseSnapshot(snapshot)));
  return [...new Map(layouts.map((layout) => [layout.main.name, layout])).values()];
}

export async function recordSnapshot(
  session: Session,
  layouts: readonly Layout[],
  mode: 'add' | 'replace',
): Promise<void> {
  await createIfMissing(session, snapshotsTable(session.dialect));
  if (mode === 'replace') await session.query(`DELETE FROM ${quote(SNAPSHOTS)}`);
  if (layouts.length === 0) return;
  const snapshot: Snapshot = {
    format: FORMAT,
    version: VERSION,
    schemas: serialize(layouts.flatMap(({ source }) => source.kinds)),
    tables: layouts.map(({ source, main, joins }) => ({
      kinds: source.kinds.map((kind) => kind.collectionName as string),
      main,
      joins,
    })),
  };
  const position = await session.count(
    `SELECT coalesce(max("position"), 0) + 1 AS count FROM ${quote(SNAPSHOTS)}`,
  );
  await session.insert(quote(SNAPSHOTS), ['position', 'snapshot'], [snapshot], () => [
    position,
    JSON.stringify(snapshot),
  ]);
}
