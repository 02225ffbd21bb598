// The condition tree as SQL, for queries and for checks. A result is true where the tree holds, and otherwise false or
// NULL: only a negation has to tell those apart, so all else stays in the form that indexes serve.
import chunk from 'lodash/chunk.js';
import type { Bound, FieldComparison, Link, Membership, SomeItem, TextMatch } from 'omnischema/conditions';
import type { Path, Table as StoreTable, TreeCondition } from 'omnischema/store';
import type { SqlDialect, SqlValue } from '../sql-text.js';
import { DIGITS, isAscii } from '../values/sqlite-functions.js';
import { findUnstorable, isStorableText } from '../values/unstorable.js';
import { lowerSql } from './expressions.js';
import { daySql } from './periods.js';
import { linkSql, orderedValue, type Place, type Places, type Scope, typedValue } from './places.js';
import type { Tables } from './table.js';

/** Puts SQL together: Kysely's expressions for a query, plain text for DDL. */
export interface Builder<Sql> {
  /** A member that is not `Sql` is a value. */
  readonly sql: (strings: TemplateStringsArray, ...members: unknown[]) => Sql;
  readonly raw: (text: string) => Sql;
  readonly and: (parts: readonly Sql[]) => Sql;
  readonly or: (parts: readonly Sql[]) => Sql;
  readonly not: (part: Sql) => Sql;
  readonly exists: (select: Sql) => Sql;
  /** @param cast What PostgreSQL must read the values as, such as `::bigint`. */
  readonly isAmong: (subject: string, values: readonly SqlValue[], place: Place, cast: string) => Sql;
  /** SQL for a text as `foldText` gives it. */
  readonly fold: (text: string) => string;
  /** SQLite's SQL for a text in lower case, where that may have letters beyond A to Z. */
  readonly lower: (text: string) => string;
  readonly tablesOf: (target: StoreTable) => Tables;
}

const RELATIONS = { eq: '=', gt: '>', gte: '>=', lt: '<', lte: '<=' };

/** To SQLite each AND or OR is a level, and it allows a thousand. */
const LONGEST_CHAIN = 50;

/** PostgreSQL would read a parameter as the column's type, and fail on one that a whole number cannot be. */
export function castFor({ storage }: Place, operands: readonly SqlValue[], dialect: SqlDialect): string {
  if (dialect === 'sqlite' || storage !== 'integer') return '';
  return operands.every(Number.isSafeInteger) ? '::bigint' : '::numeric';
}

export class ConditionWriter<Sql> {
  readonly #builder: Builder<Sql>;
  readonly #places: Places;
  readonly #dialect: SqlDialect;

  constructor(builder: Builder<Sql>, places: Places) {
    this.#builder = builder;
    this.#places = places;
    this.#dialect = places.dialect;
  }

  write(tree: TreeCondition, scope: Scope): Sql {
    switch (tree.operator) {
      case 'and':
      case 'or':
        return this.join(
          tree.operator,
          tree.conditions.map((part) => this.write(part, scope)),
        );
      case 'not':
        return this.#negation(tree.condition, scope);
      case 'in':
        return this.#membership(tree, scope);
      case 'gt':
      case 'gte':
      case 'lt':
      case 'lte':
        return this.#bound(tree, scope);
      case 'compare':
        return this.#comparison(tree, scope);
      case 'contains':
      case 'startsWith':
      case 'containsDigits':
        return this.#textMatch(tree, scope);
      case 'some':
        return this.#someItem(tree, scope);
      case 'refersTo':
      case 'referredBy':
        return this.#link(tree, scope);
    }
  }

  join(operator: 'and' | 'or', parts: readonly Sql[]): Sql {
    if (parts.length === 0) return this.#builder.raw(operator === 'and' ? 'TRUE' : 'FALSE');
    const chain = (links: readonly Sql[]): Sql => this.#builder[operator](links);
    return parts.length <= LONGEST_CHAIN
      ? chain(parts)
      : this.join(operator, chunk(parts, LONGEST_CHAIN).map(chain));
  }

  /** EXISTS is never NULL, and only NOT EXISTS is planned as a join. */
  #negation(tree: TreeCondition, scope: Scope): Sql {
    const written = this.write(tree, scope);
    const isExists = tree.operator === 'refersTo' || (tree.operator === 'referredBy' && !tree.path.isMany);
    return isExists ? this.#builder.not(written) : this.#builder.sql`(${written}) IS NOT TRUE`;
  }

  #exists(sources: readonly string[], tests: readonly Sql[]): Sql {
    const { sql, raw } = this.#builder;
    return this.#builder.exists(
      sql`(SELECT 1 FROM ${raw(sources.join(', '))} WHERE ${this.join('and', tests)})`,
    );
  }

  #ownership({ owner }: Place): Sql[] {
    return owner === undefined ? [] : [this.#builder.raw(owner)];
  }

  /** The test holds for one of the place's values. */
  #some(place: Place, test: Sql): Sql {
    return place.sources.length === 0 ? test : this.#exists(place.sources, [...this.#ownership(place), test]);
  }

  #isPresent({ value, storage }: Place): Sql {
    return this.#builder.raw(storage === 'json' ? `${value} <> '[]'` : `${value} IS NOT NULL`);
  }

  /** On SQLite the built-in `lower` does for ASCII operands, and can use an index. */
  #lower(text: string, operands?: readonly SqlValue[]): string {
    const isBuiltIn = this.#dialect === 'postgres' || operands?.every(isAscii);
    return isBuiltIn ? lowerSql(text, this.#dialect) : this.#builder.lower(text);
  }

  #isAmong(place: Place, { ignoresCase }: Path, values: readonly unknown[]): Sql[] {
    const { value, column, encode } = place;
    const takes = ignoresCase ? undefined : column?.adapter?.takes;
    const operands = values
      .filter((each) => !findUnstorable(each, this.#dialect))
      .map(encode)
      .filter((operand) => takes?.(operand) ?? true);
    if (operands.length === 0) return [];
    const subject = column && takes ? column.sql : ignoresCase ? this.#lower(value, operands) : value;
    const cast = castFor(place, operands, this.#dialect);
    const { sql, raw } = this.#builder;
    const test =
      operands.length === 1
        ? sql`${raw(subject)} = ${operands[0]}${raw(cast)}`
        : this.#builder.isAmong(subject, operands, place, cast);
    return [this.#some(place, test)];
  }

  #isEmpty(place: Place): Sql {
    const { sql, raw } = this.#builder;
    if (place.sources.length > 0) return this.#builder.not(this.#some(place, this.#isPresent(place)));
    return place.storage === 'json'
      ? sql`(${this.#isPresent(place)}) IS NOT TRUE`
      : raw(`${place.value} IS NULL`);
  }

  #membership({ path, values, orEmpty }: Membership, scope: Scope): Sql {
    const place = this.#places.at(scope, path);
    return this.join('or', [
      ...this.#isAmong(place, path, values),
      ...(orEmpty ? [this.#isEmpty(place)] : []),
    ]);
  }

  #bound({ path, operator, value }: Bound, scope: Scope): Sql {
    const { sql, raw } = this.#builder;
    const place = this.#places.at(scope, path);
    const isLowerBound = operator.startsWith('gt');
    // The end of the last day, or the start of the first in a zone, is a date that no column can be compared with.
    const year = value instanceof Date ? value.getUTCFullYear() : 1;
    if (year < 1 || year > 9999)
      return isLowerBound === year < 1 ? this.#some(place, this.#isPresent(place)) : raw('FALSE');

    const operand = place.encode(value);
    const nul = this.#dialect === 'postgres' && typeof operand === 'string' ? operand.indexOf('\0') : -1;
    // No stored text has a NUL, so all of it lies on one side or the other of the text before the NUL.
    const sign = nul < 0 ? RELATIONS[operator] : isLowerBound ? '>' : '<=';
    const bound = nul < 0 ? operand : String(operand).slice(0, nul);
    const { column } = place;
    const isUnrounded = column?.adapter?.roundsDown && (operator === 'gte' || operator === 'lt');
    const ordered = isUnrounded ? column.sql : orderedValue(place, [bound]);
    const subject = path.ignoresCase ? this.#lower(place.value, [bound]) : ordered;
    return this.#some(
      place,
      sql`${raw(`${subject} ${sign}`)} ${bound}${raw(castFor(place, [bound], this.#dialect))}`,
    );
  }

  #comparison({ path, relation, other, ignoresCase, dayIn }: FieldComparison, scope: Scope): Sql {
    const [left, right] = [path, other].map((side) => {
      const place = this.#places.at(scope, side);
      if (dayIn && side === path) return daySql(place, dayIn, this.#dialect);
      const value = typedValue(place, this.#dialect);
      return ignoresCase && place.storage === 'text' ? this.#lower(value) : value;
    });
    return this.#builder.raw(`${left} ${RELATIONS[relation]} ${right}`);
  }

  #textMatch({ operator, path, text }: TextMatch, scope: Scope): Sql {
    const { sql, raw } = this.#builder;
    if (!isStorableText(text, this.#dialect)) return raw('FALSE');
    const place = this.#places.at(scope, path);
    const isPostgres = this.#dialect === 'postgres';
    const value = isPostgres ? `(${place.value})::text` : place.value;
    const digits = isPostgres ? `regexp_replace(${value}, '[^0-9]', '', 'g')` : `${DIGITS}(${value})`;
    const subject = operator === 'containsDigits' ? digits : this.#builder.fold(value);
    const position = operator === 'startsWith' ? '= 1' : '> 0';
    return this.#some(
      place,
      sql`${raw(`${isPostgres ? 'strpos' : 'instr'}(${subject}`)}, ${text}) ${raw(position)}`,
    );
  }

  #someItem({ path, condition }: SomeItem<Path, StoreTable>, scope: Scope): Sql {
    const item = this.#places.at(scope, path);
    return this.#some(item, this.join('and', [this.#isPresent(item), this.write(condition, { item })]));
  }

  #link({ operator, path, target, condition }: Link<Path, StoreTable>, scope: Scope): Sql {
    const { sql, raw } = this.#builder;
    const there = this.#places.enter(this.#builder.tablesOf(target));
    const [pointing, pointed] = operator === 'refersTo' ? [scope, there] : [there, scope];
    const reference = this.#places.at(pointing, path);
    const id = this.#places.idOf(pointed);
    const tests = [...this.#ownership(reference), this.write(condition, there)];
    if (operator === 'refersTo' || !path.isMany)
      return this.#exists([...reference.sources, there.from], [raw(linkSql(reference, id)), ...tests]);
    // Lists in JSON have no index, so they are read once and not for each row.
    const select = `SELECT ${reference.value} FROM ${[there.from, ...reference.sources].join(', ')}`;
    return sql`${raw(`${id.value} IN (${select}`)} WHERE ${this.join('and', tests)})`;
  }
}
