import { kysely, type Session } from '../connection/session.js';
import { quote } from '../sql-text.js';
import { checkSql, foreignKeySql } from '../tables/ddl.js';
import { columnOf, type Table } from '../tables/table.js';

interface ActualColumn {
  readonly name: string;
  readonly type: string;
  readonly notNull: boolean;
  readonly default?: string;
}

/** A table as the database describes it. */
interface ActualTable {
  readonly columns: readonly ActualColumn[];
  /** SQLite's indexes and triggers, or PostgreSQL's indexes and constraints. */
  readonly attachments: readonly { readonly name: string; readonly sql: string }[];
  /** SQLite's statement that made it. */
  readonly definition?: string;
}

export type ActualTables = ReadonlyMap<string, ActualTable>;

type CatalogColumn = { name: string; type: string; required: boolean | number; fallback: string | null };

function toColumn({ name, type, required, fallback }: CatalogColumn): ActualColumn {
  return { name, type, notNull: Boolean(required), ...(fallback !== null && { default: `(${fallback})` }) };
}

async function inspectPostgres(session: Session, { name, columns }: Table): Promise<ActualTable | undefined> {
  const { sql } = kysely();
  const table = sql`to_regclass(${quote(name)})`;
  // A type has several spellings, so one that means the same as ours is reported in ours.
  const found = await session.query<CatalogColumn>(sql`
    SELECT attname AS name, attnotnull AS required,
      CASE WHEN to_regtype(ours.type) = atttypid THEN ours.type ELSE format_type(atttypid, atttypmod) END AS type,
      CASE WHEN atthasdef OR attidentity <> '' THEN 'DEFAULT' END AS fallback
    FROM pg_attribute
    LEFT JOIN unnest(${columns.map((column) => column.name)}::text[], ${columns.map(({ type }) => type)}::text[])
      AS ours (name, type) ON ours.name = attname
    WHERE attrelid = ${table} AND attnum > 0 AND NOT attisdropped`);
  if (found.length === 0) return undefined;
  const attachments = await session.query<{ name: string; sql: string }>(sql`
    SELECT conname AS name, '' AS sql FROM pg_constraint WHERE conrelid = ${table}
    UNION SELECT relname, '' FROM pg_index JOIN pg_class ON oid = indexrelid WHERE indrelid = ${table}`);
  return { columns: found.map(toColumn), attachments };
}

async function inspectSqlite(session: Session, { name }: Table): Promise<ActualTable | undefined> {
  const { sql } = kysely();
  const [table, ...attachments] = await session.query<{ name: string; sql: string }>(sql`
    SELECT name, sql FROM sqlite_schema WHERE tbl_name = ${name} AND sql IS NOT NULL ORDER BY type <> 'table'`);
  if (!table) return undefined;
  const found = await session.query<CatalogColumn>(sql`
    SELECT name, type, "notnull" AS required, dflt_value AS fallback FROM pragma_table_info(${name})`);
  return { columns: found.map(toColumn), attachments, definition: table.sql };
}

/** Those of some tables that exist. */
export async function inspect(session: Session, tables: readonly Table[]): Promise<ActualTables> {
  const actual = new Map<string, ActualTable>();
  for (const table of tables) {
    const found = await (session.dialect === 'postgres' ? inspectPostgres : inspectSqlite)(session, table);
    if (found) actual.set(table.name, found);
  }
  return actual;
}

/** How a table departs from its description. Others may add columns that need no value, and indexes. */
export function departuresOf(table: Table, tables: ActualTables): string[] {
  const actual = tables.get(table.name);
  if (!actual) return [`${table.name} is missing`];
  const describe = ({ type, notNull }: ActualColumn): string => `${type}${notNull ? ' NOT NULL' : ''}`;
  const columns = table.columns.flatMap((column) => {
    const found = actual.columns.find(({ name }) => name === column.name);
    if (found && describe(found) === describe(column)) return [];
    return [
      `${table.name}.${column.name} is ${found ? `${describe(found)}, not ${describe(column)}` : 'missing'}`,
    ];
  });
  const strangers = actual.columns
    .filter((column) => !columnOf(table, column.name) && column.notNull && column.default === undefined)
    .map(({ name }) => `${table.name}.${name} needs a value, but is not a field`);

  const has = (name: string, text?: string): boolean =>
    (text === undefined ? undefined : actual.definition?.includes(text)) ??
    actual.attachments.some((attachment) => attachment.name === name);
  const lacking = [
    ...table.checks.filter((check) => !has(check.name, checkSql(check))),
    ...table.foreignKeys.filter((key) => !has(key.name, foreignKeySql(key))),
    ...table.indexes.filter(({ name, unique }) => unique && !has(name)),
  ];
  return [
    ...columns,
    ...strangers,
    ...lacking.map(({ name }) => `${table.name} lacks the constraint ${name}`),
  ];
}
