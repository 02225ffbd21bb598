// A query's order, and the rows that come after a place in it.
import clamp from 'lodash/clamp.js';
import type { TreeSortKey } from 'omnischema/store';
import { kysely } from '../peer.js';
import type { SqlDialect } from '../sql-text.js';
import { castFor } from '../tables/condition-writer.js';
import { orderedValue } from '../tables/places.js';
import type { Fragment } from './builder.js';
import type { Selection } from './selection.js';

interface Key {
  readonly sql: string;
  readonly descending: boolean;
  readonly mayBeNull: boolean;
  /** The value in the row before the page, if that has one. */
  readonly last: Fragment | undefined;
}

const raw = (text: string): Fragment => kysely().sql.raw(text);

function relation({ sql: key, last }: Key, sign: string): Fragment {
  return kysely().sql`${raw(`${key} ${sign}`)} ${last}`;
}

const [FIRST_MOMENT, LAST_MOMENT] = ['0001-01-01T00:00:00Z', '9999-12-31T23:59:59.999Z'].map(Date.parse) as [
  number,
  number,
];

/** Only a cursor that was made up has a value that the database would refuse. */
function nearestStorable(value: unknown, dialect: SqlDialect): unknown {
  if (value instanceof Date) return new Date(clamp(value.getTime(), FIRST_MOMENT, LAST_MOMENT));
  return typeof value === 'string' && dialect === 'postgres' ? value.replaceAll('\0', '') : value;
}

export class Order {
  readonly #selection: Selection;
  readonly #keys: readonly Key[];

  constructor(selection: Selection, sort: readonly TreeSortKey[], after: readonly unknown[] = []) {
    const { builder, dialect } = selection;
    this.#selection = selection;
    this.#keys = sort.map((key, position) => {
      const place = selection.placeOf(key);
      const value = after[position] ?? null;
      const operands = value === null ? [] : [place.encode(nearestStorable(value, dialect))];
      const text = dialect === 'postgres' ? `(${place.value})::text` : place.value;
      return {
        sql: key.collate ? builder.fold(text) : orderedValue(place, operands),
        descending: key.descending,
        mayBeNull: Boolean(key.via?.length) || !place.column?.notNull,
        last:
          value === null ? undefined : builder.sql`${operands[0]}${raw(castFor(place, operands, dialect))}`,
      };
    });
  }

  get orderBy(): Fragment {
    const keys = this.#keys.map(({ sql, descending, mayBeNull }) => {
      const nulls = mayBeNull ? ` NULLS ${descending ? 'LAST' : 'FIRST'}` : '';
      return `${sql}${descending ? ' DESC' : ''}${nulls}`;
    });
    return raw(keys.length > 0 ? `ORDER BY ${keys.join(', ')}` : '');
  }

  /**
   * The rows that follow the last one, as one or two stretches of the order. An index can start on either stretch, but
   * not on their union: the rows with no value in the first key lie apart from all others.
   */
  stretchesAfter(keys: readonly Key[] = this.#keys): Fragment[] {
    const [key, ...later] = keys;
    if (!key) return [];
    const { writer } = this.#selection;
    const isNull = raw(`${key.sql} IS NULL`);
    const breaksTie = (): Fragment => writer.join('or', this.stretchesAfter(later));
    if (!key.last)
      return [
        writer.join('and', [isNull, breaksTie()]),
        ...(key.descending ? [] : [raw(`${key.sql} IS NOT NULL`)]),
      ];

    const sign = key.descending ? '<' : '>';
    const isOneComparison = later.every(
      ({ last, descending, mayBeNull }) =>
        last && descending === key.descending && !(descending && mayBeNull),
    );
    const beyond = isOneComparison
      ? rowComparison(keys, sign)
      : writer.join('and', [
          relation(key, `${sign}=`),
          writer.join('or', [relation(key, sign), breaksTie()]),
        ]);
    return key.descending && key.mayBeNull ? [beyond, isNull] : [beyond];
  }
}

/** An index on all the keys can start at the very row, even within a long run of ties. */
function rowComparison(keys: readonly Key[], sign: string): Fragment {
  const { sql } = kysely();
  return sql`(${raw(keys.map((key) => key.sql).join(', '))}) ${raw(sign)} (${sql.join(keys.map(({ last }) => last))})`;
}
