// SQL for the values at a path. Indexes and queries share it, so that the planner sees that they match.
import type { Field } from 'omnischema';
import type { Path } from 'omnischema/store';
import { isStorableText } from '../values/unstorable.js';
import { literal, quote, type SqlDialect } from '../sql-text.js';
import { storageOf, type Storage } from '../values/storage.js';

export interface PathSql {
  /** NULL for no value. */
  readonly value: string;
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

/** @param table The quoted name that qualifies the column, except in an index. */
export function pathSql({ keys, steps, field, isMany }: Path, dialect: SqlDialect, table?: string): PathSql {
  let json = `${table ? `${table}.` : ''}${quote(keys[0] as string)}`;
  const sources: string[] = [];
  if (keys.length === 1 && !isMany) return { value: json, sources };

  for (const [depth, key] of keys.entries()) {
    if (depth > 0) json = memberOf(json, key, dialect);
    for (let step = steps[depth] as Field; step.kind === 'list'; step = step.item) {
      const item = `omnischema_item${sources.length}`;
      const isPostgres = dialect === 'postgres';
      sources.push(
        `${isPostgres ? `jsonb_array_elements(nullif(${json}, 'null'))` : `json_each(${json})`} AS ${item}`,
      );
      json = isPostgres ? `${item}.value` : `${json} -> ${item}.key`;
    }
  }
  return { value: valueOf(json, storageOf(field), dialect), sources };
}

/** On PostgreSQL it lowers all letters, as JavaScript does, whatever the server's locale. SQLite lowers only A to Z. */
export function lowerSql(text: string, dialect: SqlDialect): string {
  return dialect === 'sqlite' ? `lower(${text})` : `lower((${text}) COLLATE "und-x-icu") ${BY_CODE_POINT}`;
}
