import { deserialize, type Schema, type SerializedSchemas, serialize } from 'omnischema';
import { planTables, type Table as StoreTable } from 'omnischema/store';
import type { Session } from '../connection/session.js';
import { quote, type SqlDialect } from '../sql-text.js';
import { nativeType } from '../tables/column-types.js';
import { createTable } from '../tables/ddl.js';
import type { Layout } from '../tables/layout.js';
import type { Table, Tables } from '../tables/table.js';
import { inspect } from './inspect.js';
import { MigrationError } from './plan.js';

const NAME = 'omnischema_snapshots';
const FORMAT = 'omnischema-sql';
const VERSION = 1;

/** What a database records about itself. The tables are in it because later releases may lay schemas out otherwise. */
interface Snapshot {
  readonly format: typeof FORMAT;
  readonly version: typeof VERSION;
  readonly schemas: SerializedSchemas;
  readonly tables: readonly (Tables & { readonly kinds: readonly string[] })[];
}

/** A migration leaves one row. A store that creates missing tables adds one for them. */
function snapshotTable(dialect: SqlDialect): Table {
  const columns = [
    { name: 'position', ...nativeType('integer', dialect), notNull: true },
    { name: 'snapshot', ...nativeType('text', dialect), notNull: true },
  ];
  const primaryKey = { name: `${NAME}_pkey`, columns: ['position'] };
  return { name: NAME, columns, primaryKey, checks: [], foreignKeys: [], indexes: [] };
}

function parseSnapshot(text: string): Snapshot {
  let snapshot: Partial<Snapshot> | null | undefined;
  try {
    snapshot = JSON.parse(text) as Partial<Snapshot> | null;
  } catch {
    // Reported below, as any other text that is no snapshot.
  }
  if (snapshot?.format !== FORMAT)
    throw new MigrationError(`The table ${NAME} is damaged. Restore it from a backup.`);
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
  return tables.map(({ main, joins }) => ({
    main,
    joins,
    source: sources.find(({ name }) => name === main.name) as StoreTable,
  }));
}

async function hasSnapshots(session: Session): Promise<boolean> {
  return (await inspect(session, [snapshotTable(session.dialect)])).size > 0;
}

/** The layouts that the database has recorded. Of two with one name, the later stands. */
export async function readSnapshots(session: Session): Promise<Layout[]> {
  if (!(await hasSnapshots(session))) return [];
  const rows = await session.query<{ snapshot: string }>(
    `SELECT "snapshot" FROM ${quote(NAME)} ORDER BY "position"`,
  );
  const layouts = rows.flatMap(({ snapshot }) => layoutsIn(parseSnapshot(snapshot)));
  return [...new Map(layouts.map((layout) => [layout.main.name, layout])).values()];
}

export async function recordSnapshot(
  session: Session,
  layouts: readonly Layout[],
  mode: 'add' | 'replace',
): Promise<void> {
  if (!(await hasSnapshots(session)))
    await session.query(createTable(snapshotTable(session.dialect), session.dialect));
  if (mode === 'replace') await session.query(`DELETE FROM ${quote(NAME)}`);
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
    `SELECT coalesce(max("position"), 0) + 1 AS count FROM ${quote(NAME)}`,
  );
  await session.insert(NAME, ['position', 'snapshot'], [snapshot], () => [
    position,
    JSON.stringify(snapshot),
  ]);
}
