import type { RawBuilder } from 'kysely';
import { refuseArgument } from 'omnischema/conditions';
import type { Aggregation, Group, GroupKey, Measure, Storage } from 'omnischema/store';
import { codeOf } from '../connection/database.js';
import { kysely } from '../peer.js';
import type { SqlDialect } from '../sql-text.js';
import { lowerSql } from '../tables/expressions.js';
import { periodSql } from '../tables/periods.js';
import type { Place } from '../tables/places.js';
import { dateTextOf } from '../values/dates.js';
import { EXACT_SUM, UNICODE_LOWER } from '../values/sqlite-functions.js';
import type { Selection } from './selection.js';

const OUT_OF_RANGE = '22003';

/** A cell of a group's row. */
interface Output {
  readonly sql: string;
  readonly storage?: Storage;
}

function keyOutput(place: Place, { path, period }: GroupKey, dialect: SqlDialect): Output {
  const { value, storage } = place;
  if (period) return { sql: periodSql(place, period, dialect), storage: 'day' };
  if (!path.ignoresCase) return { sql: value, storage };
  return { sql: dialect === 'postgres' ? lowerSql(value, dialect) : `${UNICODE_LOWER}(${value})` };
}

function sumSql({ value, storage }: Place, exact: boolean, dialect: SqlDialect): string {
  if (dialect === 'sqlite') return exact ? `${EXACT_SUM}(${value})` : `sum(CAST(${value} AS REAL))`;
  if (!exact) return `sum(${value})`;
  // A direct cast would keep only 15 of a float's digits.
  return `sum(${storage === 'float' ? `(${value})::text::numeric` : value})::text`;
}

function measureOutput(place: Place, { operator, exact = false }: Measure, dialect: SqlDialect): Output {
  const { value, storage } = place;
  if (operator === 'count') return { sql: `count(${place.column?.notNull ? place.column.sql : value})` };
  if (operator === 'sum') return { sql: sumSql(place, exact, dialect) };
  return { sql: `${operator}(${value})`, storage };
}

/** Whether from a column or from JSON, and whichever engine gave it. */
function valueOf(cell: unknown, { storage }: Output): unknown {
  if (cell === null || !storage) return cell;
  if (storage === 'boolean') return Boolean(cell);
  return typeof cell === 'string' ? (dateTextOf(storage)?.read(cell) ?? cell) : cell;
}

/** Where other engines give infinity, which the store refuses, PostgreSQL fails. */
export function refuseOverflow(error: unknown): never {
  if (codeOf(error) !== OUT_OF_RANGE) throw error;
  return refuseArgument(['values'], 'limit', 'A sum is too large for a number to hold.');
}

export function writeAggregation(
  selection: Selection,
  { by, measures, conditions, limit }: Aggregation,
): { statement: RawBuilder<unknown>; decode: (cells: readonly unknown[]) => Group } {
  const { sql } = kysely();
  const { dialect } = selection;
  const outputs = [
    ...by.map((key) => keyOutput(selection.placeOf(key), key, dialect)),
    ...measures.map((measure) => measureOutput(selection.placeOf(measure), measure, dialect)),
  ];
  const selected = outputs.map((output) => output.sql).join(', ') || 'count(*)';
  const groupBy = by.length > 0 ? `GROUP BY ${by.map((_, position) => position + 1).join(', ')}` : '';
  return {
    statement: sql`SELECT ${sql.raw(selected)} ${selection.fromWhere(conditions)} ${sql.raw(groupBy)} LIMIT ${limit}`,
    decode(cells) {
      const values = outputs.map((output, position) => valueOf(cells[position], output));
      return { keys: values.slice(0, by.length), values: values.slice(by.length) };
    },
  };
}
