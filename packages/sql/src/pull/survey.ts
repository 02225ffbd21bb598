// What a table's declaration does not say, and a look at its rows does.
import type { Session } from '../connection/session.js';
import type { CatalogColumn, CatalogTable } from '../external/catalog.js';
import { quote, type SqlDialect } from '../sql-text.js';
import { LONGEST_LINE, type SampledColumn } from './column-types.js';

const SAMPLE_SIZE = 1000;
const MAY_BE_ENDLESS = /^(?:date|timestamp(?:tz)?|float[48]|numeric)$/;

export interface SurveyedColumn extends SampledColumn {
  /** The value of its default, if that is the same for each row. */
  readonly constant: unknown;
}

export interface SurveyedTable extends CatalogTable {
  readonly columns: readonly SurveyedColumn[];
}

function sampleSql({ name, type, isArray }: CatalogColumn, dialect: SqlDialect): string {
  const column = quote(name);
  const beginning = `substr(${column}, 1, ${LONGEST_LINE + 1})`;
  if (dialect === 'sqlite') return `iif(typeof(${column}) IN ('text', 'blob'), ${beginning}, ${column})`;
  if (isArray)
    return `CASE WHEN array_ndims(${column}) > 1 THEN 'levels' WHEN to_jsonb(${column}) @> '[null]' THEN 'gaps' END`;
  if (MAY_BE_ENDLESS.test(type))
    return `CASE WHEN ${column}::text ~* '^-?(nan|infinity)$' THEN 'endless' END`;
  return type === 'int8' ? column : type === 'text' || type === 'varchar' ? beginning : 'NULL';
}

/** Literals and casts only, so that it is safe to evaluate. */
function isConstant(expression: string): boolean {
  const rest = expression
    .replace(/'(?:[^']|'')*'/g, '')
    .replace(/::(?:"[^"]+"|[\w. ])+|\b(?:true|false|ARRAY)\b/gi, '');
  return /^[-+\d\s.,()[\]]*$/.test(rest);
}

async function constantOf(session: Session, column: CatalogColumn): Promise<unknown> {
  if (column.default === null || !isConstant(column.default)) return undefined;
  const value =
    session.dialect === 'postgres' ? `to_jsonb((${column.default})::${column.declared})` : column.default;
  // A default need not fit its own column.
  const rows = await session.cells(`SELECT ${value}`).catch(() => []);
  return rows[0]?.[0] ?? undefined;
}

export async function survey(session: Session, table: CatalogTable): Promise<SurveyedTable> {
  const cells = table.columns.map((column) => sampleSql(column, session.dialect)).join(', ');
  const select = `SELECT ${cells} FROM ${session.table(table.name)}`;
  // The newest rows have the largest keys.
  const order = table.primaryKey.map((name) => `${quote(name)} DESC`).join(', ');
  const rows = await session.cells(`${select} ORDER BY ${order} LIMIT ${SAMPLE_SIZE}`);
  const columns: SurveyedColumn[] = [];
  for (const [position, column] of table.columns.entries()) {
    const samples = rows.map((row) => row[position]).filter((cell) => cell !== null);
    columns.push({ ...column, samples, constant: await constantOf(session, column) });
  }
  return { ...table, columns };
}
