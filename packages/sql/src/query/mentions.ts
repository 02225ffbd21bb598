import type { Id } from 'omnischema/store';
import { kysely } from '../peer.js';
import { qualify, quote, type SqlDialect } from '../sql-text.js';
import { columnValueSql } from '../tables/expressions.js';
import { columnOfField, EXTRA, joinOf, type Tables } from '../tables/table.js';
import { findUnstorable } from '../values/unstorable.js';
import type { Fragment } from './builder.js';

/** True if the id is a value at any depth. */
function jsonHolds(json: Fragment, id: Id, dialect: SqlDialect): Fragment {
  const { sql } = kysely();
  if (dialect === 'postgres')
    return sql`jsonb_path_exists(${json}, 'strict $.** ? (@ == $id)', ${JSON.stringify({ id })}::jsonb)`;
  const isValue: Fragment = sql`EXISTS (SELECT 1 FROM json_tree(${json}) WHERE atom = ${id})`;
  // Looking at the text first spares most rows the parsing. Other characters have several spellings in JSON.
  return /^[\w-]+$/.test(String(id)) ? sql`(instr(${json}, ${String(id)}) > 0 AND ${isValue})` : isValue;
}

/** One of these holds for at least the rows that have the id anywhere in one of the fields. */
export function mentionTests(
  tables: Tables,
  fields: readonly string[],
  id: Id,
  { dialect, namespace }: { readonly dialect: SqlDialect; readonly namespace?: string | undefined },
): Fragment[] {
  const { sql } = kysely();
  if (findUnstorable(id, dialect)) return [];
  const { main } = tables;
  const homes = new Set(
    fields.map((name) => (columnOfField(main, name) || joinOf(tables, name) ? name : EXTRA)),
  );
  return [...homes].flatMap((name): Fragment[] => {
    const join = joinOf(tables, name);
    if (join) {
      const owners = `${quote(main.name)}."id" IN (SELECT "ownerId" FROM ${qualify(namespace, join.name)}`;
      return [sql`${sql.raw(owners)} WHERE CAST("targetId" AS text) = ${String(id)})`];
    }
    const column = columnOfField(main, name);
    if (!column) return [];
    const value: Fragment = sql.raw(columnValueSql(column, quote(main.name)));
    return [
      column.storage === 'json' ? jsonHolds(value, id, dialect) : sql`CAST(${value} AS text) = ${String(id)}`,
    ];
  });
}
