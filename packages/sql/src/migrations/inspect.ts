import type { Session } from '../connection/session.js';
import { kysely } from '../peer.js';
import { quote } from '../sql-text.js';
import { checkSql, createTable, foreignKeySql } from '../tables/ddl.js';
import { type Check, columnOf, type Table } from '../tables/table.js';
import { partsOfDefinition } from './sqlite-definition.js';

interface ActualColumn {
  readonly name: string;
  readonly type: string;
  readonly notNull: boolean;
  /** It has a default or is generated, so an insert can leave it out. */
  readonly fillsItself: boolean;
  /** SQLite's text that defines it, and whether it is calculated from other columns. */
  readonly definition?: string;
  readonly isGenerated?: boolean;
}

/** A table as the database describes it. */
interface ActualTable {
  readonly columns: readonly ActualColumn[];
  /** SQLite's indexes and triggers, or PostgreSQL's indexes and constraints. */
  readonly attachments: readonly { readonly name: string; readonly sql: string }[];
  /** SQLite's statement that made it. */
  readonly definition?: string;
  /** SQLite's text of each constraint that is not part of a column. */
  readonly constraints?: readonly string[];
}

export type ActualTables = ReadonlyMap<string, ActualTable>;

type SqliteColumn = { name: string; type: string; notnull: number; dflt_value: unknown; hidden: number };

async function inspectPostgres(session: Session, { name, columns }: Table): Promise<ActualTable | undefined> {
  const { sql } = kysely();
  const table = sql`to_regclass(${session.table(name)})`;
  // A type has several spellings, so one that means the same as ours is reported in ours.
  const found = await session.query<ActualColumn>(sql`
    SELECT attname AS name, attnotnull AS "notNull",
      CASE WHEN to_regtype(ours.type) = atttypid THEN ours.type ELSE format_type(atttypid, atttypmod) END AS type,
      atthasdef OR attidentity <> '' AS "fillsItself"
    FROM pg_attribute
    LEFT JOIN unnest(${columns.map((column) => column.name)}::text[], ${columns.map(({ type }) => type)}::text[])
      AS ours (name, type) ON ours.name = attname
    WHERE attrelid = ${table} AND attnum > 0 AND NOT attisdropped`);
  if (found.length === 0) return undefined;
  const attachments = await session.query<{ name: string; sql: string }>(sql`
    SELECT conname AS name, '' AS sql FROM pg_constraint WHERE conrelid = ${table}
    UNION SELECT relname, '' FROM pg_index JOIN pg_class ON oid = indexrelid WHERE indrelid = ${table}`);
  return { columns: found, attachments };
}

async function inspectSqlite(session: Session, { name }: Table): Promise<ActualTable | undefined> {
  const { sql } = kysely();
  const [table, ...attachments] = await session.query<{ name: string; sql: string }>(sql`
    SELECT name, sql FROM sqlite_schema WHERE tbl_name = ${name} AND sql IS NOT NULL ORDER BY type <> 'table'`);
  if (!table) return undefined;
  const found = await session.query<SqliteColumn>(
    sql`SELECT * FROM pragma_table_xinfo(${name}) ORDER BY cid`,
  );
  const definitions = partsOfDefinition(table.sql);
  const columns = found.map((column, position) => ({
    name: column.name,
    type: column.type,
    notNull: column.notnull > 0,
    fillsItself: column.dflt_value !== null || column.hidden > 0,
    definition: definitions[position] as string,
    isGenerated: column.hidden > 0,
  }));
  return { columns, attachments, definition: table.sql, constraints: definitions.slice(found.length) };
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

export async function exists(session: Session, table: Table): Promise<boolean> {
  return (await inspect(session, [table])).size > 0;
}

export async function createIfMissing(session: Session, table: Table): Promise<void> {
  if (!(await exists(session, table))) await session.query(createTable(table, session.dialect));
}

/**
 * The checks that PostgreSQL has under the right name with another condition. It rewords a condition when it stores
 * it, so both are put to its planner, which words them alike.
 */
export async function alteredChecks(session: Session, { name, checks }: Table): Promise<Check[]> {
  if (session.dialect !== 'postgres') return [];
  const stored = await session.query<{ name: string; condition: string }>(kysely().sql`
    SELECT conname AS name, pg_get_expr(conbin, conrelid) AS condition FROM pg_constraint
    WHERE conrelid = to_regclass(${session.table(name)}) AND contype = 'c'`);
  const altered: Check[] = [];
  for (const check of checks) {
    const condition = stored.find((other) => other.name === check.name)?.condition ?? 'NULL';
    const [row] = await session.query<{ 'QUERY PLAN': [{ Plan: { Output: string[] } }] }>(
      `EXPLAIN (VERBOSE, FORMAT JSON) SELECT ${check.condition}, ${condition} FROM ONLY ${quote(name)}`,
    );
    if (new Set(row?.['QUERY PLAN'][0].Plan.Output).size > 1) altered.push(check);
  }
  return altered;
}

/** How a table departs from its description. Others may add columns that need no value, and indexes. */
export function departuresOf(table: Table, tables: ActualTables): string[] {
  const actual = tables.get(table.name);
  if (!actual) return [`${table.name} is missing`];
  const describe = ({ type, notNull }: Pick<ActualColumn, 'type' | 'notNull'>): string =>
    `${type}${notNull ? ' NOT NULL' : ''}`;
  const columns = table.columns.flatMap((column) => {
    const found = actual.columns.find(({ name }) => name === column.name);
    if (found && describe(found) === describe(column)) return [];
    return [
      `${table.name}.${column.name} is ${found ? `${describe(found)}, not ${describe(column)}` : 'missing'}`,
    ];
  });
  const strangers = actual.columns
    .filter((column) => !columnOf(table, column.name) && column.notNull && !column.fillsItself)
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
