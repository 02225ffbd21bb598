// SQL for the values at a path. Indexes and queries share it, so that the planner sees that they match.
import type { Field } from 'omnischema';
import { type Path, type Storage, storageOf } from 'omnischema/store';
import { isStorableText } from '../values/unstorable.js';
import { literal, quote, type SqlDialect } from '../sql-text.js';
import { type Column, columnOfField, type Table } from './table.js';

export interface PathSql {
  /** NULL for no value. */
  readonly value: string;
  /** The JSON that it is taken from. */
  readonly json: string;
  /** What to select from to get each value, if there may be many. */
  readonly sources: readonly string[];
}

const BY_CODE_POINT = 'COLLATE "C"';
const POSTGRES_CASTS: Partial<Record<Storage, string>> = {
  integer: 'numeric',
  decimal: 'numeric',
  float: 'numeric',
  boolean: 'boolean',
};

function memberOf(json: string, key: string, dialect: SqlDialect): string {
  // A map's key may come from a request.
  if (!isStorableText(key, dialect)) return dialect === 'postgres' ? 'NULL::jsonb' : 'NULL';
  return `${json} -> ${literal(dialect === 'postgres' ? key : `$.${JSON.stringify(key)}`, dialect)}`;
}

function valueOf(json: string, storage: Storage, dialect: SqlDialect): string {
  if (storage === 'json') return `nullif(${json}, 'null')`;
  if (dialect === 'sqlite') return `(${json} ->> '$')`;
  const cast = POSTGRES_CASTS[storage];
  return cast ? `((${json} #>> '{}')::${cast})` : `(${json} #>> '{}') ${BY_CODE_POINT}`;
}

/** @param alias The quoted name that qualifies the column, except in an index or a check. */
export function columnNameSql(name: string, alias?: string): string {
  return `${alias ? `${alias}.` : ''}${quote(name)}`;
}

export function columnValueSql({ name, adapter }: Column, alias?: string): string {
  return adapter ? adapter.read((other) => columnNameSql(other, alias)) : columnNameSql(name, alias);
}

/** @param items What the aliases of the lists' items begin with. */
function descend(
  start: string,
  { keys, steps, field }: Path,
  isColumn: boolean,
  dialect: SqlDialect,
  items: string,
): PathSql {
  let json = start;
  const sources: string[] = [];
  for (const [depth, key] of keys.entries()) {
    if (depth > 0 || !isColumn) json = memberOf(json, key, dialect);
    for (let step = steps[depth] as Field; step.kind === 'list'; step = step.item) {
      const item = `${items}_${sources.length}`;
      const isPostgres = dialect === 'postgres';
      sources.push(
        `${isPostgres ? `jsonb_array_elements(nullif(${json}, 'null'))` : `json_each(${json})`} AS ${item}`,
      );
      json = isPostgres ? `${item}.value` : `${json} -> ${item}.key`;
    }
  }
  return { value: valueOf(json, storageOf(field), dialect), json, sources };
}

export function pathSql(
  table: Pick<Table, 'columns'>,
  path: Path,
  dialect: SqlDialect,
  alias?: string,
  items = 'omnischema_item',
): PathSql {
  const column = columnOfField(table, path.keys[0] as string);
  const value = column ? columnValueSql(column, alias) : 'NULL';
  const isWhole = !column || (path.keys.length === 1 && !path.isMany);
  return isWhole ? { value, json: value, sources: [] } : descend(value, path, true, dialect, items);
}

/** For a path that starts at a JSON value. */
export function pathWithin(json: string, path: Path, dialect: SqlDialect, items: string): PathSql {
  return descend(json, path, false, dialect, items);
}

/** On PostgreSQL it lowers all letters, as JavaScript does, whatever the server's locale. SQLite lowers only A to Z. */
export function lowerSql(text: string, dialect: SqlDialect): string {
  return dialect === 'sqlite' ? `lower(${text})` : `lower((${text}) COLLATE "und-x-icu") ${BY_CODE_POINT}`;
}
