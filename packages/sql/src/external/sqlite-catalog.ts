import groupBy from 'lodash/groupBy.js';
import type { Session } from '../connection/session.js';
import { kysely } from '../peer.js';
import {
  type Catalog,
  type CatalogCheck,
  type CatalogForeignKey,
  type CatalogIndex,
  type CatalogTable,
  type Relation,
  sizesIn,
} from './catalog.js';

type ColumnInfo = {
  name: string;
  type: string;
  notnull: number;
  dflt_value: string | null;
  pk: number;
  hidden: number;
};
type IndexInfo = { name: string; unique: number; origin: string; partial: number; columns: string };
type KeyInfo = { id: number; target: string; from: string; to: string | null; on_delete: string };

const AFFINITIES: readonly (readonly [RegExp, string])[] = [
  [/INT/i, 'INTEGER'],
  [/CHAR|CLOB|TEXT/i, 'TEXT'],
  [/BLOB|^$|^ANY$/i, 'BLOB'],
  [/REAL|FLOA|DOUB/i, 'REAL'],
];
const ACTIONS: Partial<Record<string, CatalogForeignKey['onDelete']>> = {
  CASCADE: 'cascade',
  'SET NULL': 'clear',
};
const TOKENS = /'(?:[^']|'')*'|"(?:[^"]|"")*"|`[^`]*`|\[[^\]]*\]|--.*|\/\*[^]*?\*\/|\w+|[()]/g;

/** SQLite keeps checks only as the text of the statement that made the table. */
function checksIn(definition: string): CatalogCheck[] {
  const checks: CatalogCheck[] = [];
  let start: number | undefined;
  let depth = 0;
  for (const { 0: token, index } of definition.matchAll(TOKENS)) {
    if (start === undefined) {
      if (token.toUpperCase() === 'CHECK') start = index + token.length;
    } else if (token === '(') depth++;
    else if (token === ')' && --depth === 0) {
      checks.push({ name: '', condition: definition.slice(start, index + 1).trim(), columns: [] });
      start = undefined;
    }
  }
  return checks;
}

async function foreignKeysOf(session: Session, name: string): Promise<CatalogForeignKey[]> {
  // A key may spell its target's name in another case.
  const parts = await session.query<KeyInfo>(kysely().sql`
    SELECT key.*, coalesce((SELECT name FROM sqlite_schema WHERE name = key."table" COLLATE NOCASE), key."table") AS target
    FROM pragma_foreign_key_list(${name}) AS key ORDER BY id, seq`);
  return Object.values(groupBy(parts, 'id')).map((key) => ({
    columns: key.map(({ from }) => from),
    target: (key[0] as KeyInfo).target,
    targetColumns: key.flatMap(({ to }) => to ?? []),
    onDelete: ACTIONS[(key[0] as KeyInfo).on_delete] ?? 'restrict',
    isDeferred: false,
  }));
}

function indexOf({ name, unique, partial, columns }: IndexInfo): CatalogIndex {
  const names = JSON.parse(columns) as (string | null)[];
  return { name, unique: unique > 0, columns: partial || names.includes(null) ? null : (names as string[]) };
}

async function describe(session: Session, name: string): Promise<CatalogTable | undefined> {
  const { sql } = kysely();
  const [table] = await session.query<{ sql: string }>(
    sql`SELECT sql FROM sqlite_schema WHERE type = 'table' AND name = ${name} COLLATE NOCASE`,
  );
  if (!table) return undefined;
  const columns = await session.query<ColumnInfo>(
    sql`SELECT * FROM pragma_table_xinfo(${name}) ORDER BY cid`,
  );
  const indexes = await session.query<IndexInfo>(sql`
    SELECT list.*, (SELECT json_group_array(name) FROM pragma_index_info(list.name)) AS columns
    FROM pragma_index_list(${name}) AS list ORDER BY name`);
  const primaryKey = columns.filter(({ pk }) => pk > 0).toSorted((one, other) => one.pk - other.pk);
  // A key with no index of its own is the rowid.
  const isRowid = primaryKey.length === 1 && !indexes.some(({ origin }) => origin === 'pk');
  return {
    name,
    columns: columns.map((column) => ({
      name: column.name,
      declared: column.type,
      type: AFFINITIES.find(([pattern]) => pattern.test(column.type))?.[1] ?? 'NUMERIC',
      isArray: false,
      sizes: sizesIn(column.type),
      notNull: column.notnull > 0 || column.pk > 0,
      default: /^null$/i.test(column.dflt_value ?? 'null') ? null : column.dflt_value,
      isGenerated: column.hidden > 0,
      isNumbered: isRowid && column.pk > 0,
    })),
    primaryKey: primaryKey.map((column) => column.name),
    indexes: indexes.filter(({ origin }) => origin !== 'pk').map(indexOf),
    foreignKeys: await foreignKeysOf(session, name),
    checks: checksIn(table.sql),
    resolvesConflicts: /\bON\s+CONFLICT\b/i.test(table.sql),
  };
}

export function sqliteCatalog(session: Session): Catalog {
  return {
    describe: (name) => describe(session, name),
    relations: () =>
      session.query<Relation>(`
        SELECT name, CASE type WHEN 'view' THEN 'it is a view' WHEN 'virtual' THEN 'it is a virtual table' END AS obstacle
        FROM pragma_table_list WHERE schema = 'main' AND type <> 'shadow' AND name NOT LIKE 'sqlite\\_%' ESCAPE '\\'
        ORDER BY name`),
  };
}
