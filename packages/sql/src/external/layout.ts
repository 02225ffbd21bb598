// The layout of another program's table: what the database says that it is, seen through the schema.
import chunk from 'lodash/chunk.js';
import type { Field } from 'omnischema';
import { MigrationError } from 'omnischema/migrations';
import { columnNameOf, keepsUndeclared, type Table as StoreTable, tableNameOf } from 'omnischema/store';
import type { Session } from '../connection/session.js';
import type { SqlDialect } from '../sql-text.js';
import { nativeType } from '../tables/column-types.js';
import type { Layout } from '../tables/layout.js';
import { refuse } from '../tables/names.js';
import type { Column } from '../tables/table.js';
import { HASH } from '../values/sqlite-functions.js';
import type { CatalogTable } from './catalog.js';
import { fitPostgres } from './postgres-columns.js';
import { catalogOf } from './read-catalog.js';
import { fitSqlite } from './sqlite-columns.js';

export interface ExternalLayout extends Layout {
  readonly catalog: CatalogTable;
}

/** Until version 3.48, SQLite's functions take at most 127 arguments. */
const COLUMNS_AT_ONCE = 100;

/**
 * A number that changes with the row, whoever changes it. PostgreSQL keeps one: that of the last transaction to write
 * the row. On SQLite it is a hash of the values.
 */
function versionColumn(columns: readonly Column[], dialect: SqlDialect): Column {
  const read = (column: (name: string) => string): string => {
    if (dialect === 'postgres') return `${column('xmin')}::text::bigint`;
    const parts = chunk(columns, COLUMNS_AT_ONCE).map(
      (some) => `json_array(${some.map(({ name }) => `quote(${column(name)})`).join(', ')})`,
    );
    return `${HASH}(${parts.join(' || ')})`;
  };
  return { name: '_version', ...nativeType('integer', dialect), notNull: true, adapter: { read } };
}

/** The column for a field, or what is wrong. */
function columnFor(name: string, field: Field, table: CatalogTable, dialect: SqlDialect): Column | string {
  const isKey = name === 'id';
  const wanted = isKey && field.db.column === undefined ? table.primaryKey[0] : columnNameOf(field);
  const found = table.columns.find((column) => column.name === wanted);
  if (isKey && (table.primaryKey.length !== 1 || table.primaryKey[0] !== wanted))
    return `the table's primary key must be one column${wanted === undefined ? '' : `, "${wanted}"`}`;
  if (!found) return `the table has no column "${wanted}"`;
  const fit = (dialect === 'postgres' ? fitPostgres : fitSqlite)(found, field);
  if (!fit) return `the column "${found.name}" is ${found.declared}, which cannot hold this field`;
  // A date that SQLite cannot read is no value.
  const notNull = found.notNull && (isKey || dialect === 'postgres' || !fit.adapter?.encode);
  return { name: found.name, field: name, ...fit, notNull };
}

function checkOptions({ name, schema, isFamily }: StoreTable): void {
  if (isFamily)
    refuse(name, '"db.external" cannot go with single-table inheritance, which needs a column of its own.');
  if (keepsUndeclared(schema)) refuse(name, '"db.external" leaves no column for undeclared keys.');
}

export async function layOutExternal(session: Session, source: StoreTable): Promise<ExternalLayout> {
  checkOptions(source);
  const name = tableNameOf(source.schema);
  const catalog = await catalogOf(session).describe(name);
  if (!catalog)
    throw new MigrationError(`${source.name} has "db.external", and the database has no table "${name}".`);

  const columns: Column[] = [];
  const faults: string[] = [];
  const fields = [
    ['id', source.idPath.field] as const,
    ...source.fields.map((field) => [field.name, field] as const),
  ];
  for (const [fieldName, field] of fields) {
    const column = columnFor(fieldName, field, catalog, session.dialect);
    const rival = typeof column === 'object' && columns.find((other) => other.name === column.name);
    if (typeof column === 'string') faults.push(`  ${source.name}.${fieldName}: ${column}`);
    else if (rival) faults.push(`  ${source.name}.${fieldName}: its column is also that of ${rival.field}`);
    else columns.push(column);
  }
  if (faults.length > 0) {
    const advice = 'Correct the schema, or run "omnischema pull" again.';
    throw new MigrationError([`The table "${name}" differs from its schema:`, ...faults, advice].join('\n'));
  }
  columns.push(versionColumn([...columns], session.dialect));
  const primaryKey = { name: '', columns: catalog.primaryKey };
  return {
    source,
    catalog,
    joins: [],
    main: { name, columns, primaryKey, checks: [], foreignKeys: [], indexes: [] },
  };
}
