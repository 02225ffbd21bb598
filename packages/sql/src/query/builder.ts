import type { Expression, ExpressionBuilder, SqlBool } from 'kysely';
import once from 'lodash/once.js';
import type { Table as StoreTable } from 'omnischema/store';
import type { Database } from '../connection/database.js';
import { kysely } from '../peer.js';
import { literal, type SqlValue } from '../sql-text.js';
import type { Builder } from '../tables/condition-writer.js';
import { foldSql } from '../tables/folding.js';
import type { Tables } from '../tables/table.js';
import { UNICODE_LOWER } from '../values/sqlite-functions.js';

export type Fragment = Expression<SqlBool>;
export type TablesOf = (table: StoreTable) => Tables;

/** A statement may have only so many parameters, and a search of a wide table repeats its words for each field. */
const MOST_TEXT_PARAMETERS = 10_000;
/** The first version of PostgreSQL with `normalize`. */
const DECOMPOSING_VERSION = 13;

const expressions = once((): ExpressionBuilder<object, never> => kysely().expressionBuilder());

/** Builds one query with Kysely. Values travel as parameters. */
export function createBuilder({ dialect, version }: Database, tablesOf: TablesOf): Builder<Fragment> {
  const { sql } = kysely();
  const eb = expressions();
  let texts = 0;
  const sparing = (member: unknown): unknown =>
    typeof member === 'string' && ++texts > MOST_TEXT_PARAMETERS ? sql.raw(literal(member, dialect)) : member;

  return {
    sql: (strings, ...members) => sql(strings, ...members.map(sparing)),
    raw: (text) => sql.raw(text),
    and: (parts) => eb.and(parts),
    or: (parts) => eb.or(parts),
    not: (part) => eb.not(part),
    exists: (select) => eb.exists(select),
    isAmong(subject, values: readonly SqlValue[], { storage }, cast) {
      if (dialect === 'postgres')
        return sql`${sql.raw(subject)} = ANY (${values}${sql.raw(cast && `${cast}[]`)})`;
      // JSON would give a whole number of up to 64 bits as an integer, which a rounded REAL need not equal.
      const member = storage === 'float' || storage === 'decimal' ? 'CAST(value AS REAL)' : 'value';
      return sql`${sql.raw(`${subject} IN (SELECT ${member}`)} FROM json_each(${JSON.stringify(values)}))`;
    },
    fold: (text) => foldSql(text, dialect, version === undefined || version >= DECOMPOSING_VERSION),
    lower: (text) => `${UNICODE_LOWER}(${text})`,
    tablesOf,
  };
}
