import type { RawBuilder } from 'kysely';
import chunk from 'lodash/chunk.js';
import type { Condition, Filter, Id, Path, Search, SortKey } from 'omnischema/store';
import { isAscii, UNICODE_LOWER } from '../connection/sqlite/client.js';
import { kysely } from '../peer.js';
import { findUnstorable, isStorableText } from '../values/unstorable.js';
import { encoderOf } from '../values/cells.js';
import { qualify, quote, type SqlDialect, type SqlValue } from '../sql-text.js';
import { lowerSql, pathSql } from '../tables/expressions.js';
import { mayBeNull } from '../tables/indexes.js';
import type { Layout } from '../tables/layout.js';
import { columnOf, EXTRA, joinOf, type Table } from '../tables/table.js';
import { storageOf, type Storage } from '../values/storage.js';

type Fragment = RawBuilder<unknown>;
type Membership = Extract<Condition, { values: unknown }>;
type Comparison = Extract<Condition, { value: unknown }>;

const OPERATORS = { gt: '>', gte: '>=', lt: '<', lte: '<=' };

/** To SQLite each AND or OR is a level, and it allows a thousand. */
const LONGEST_CHAIN = 50;
const WORD = 'omnischema_search.word';

const raw = (text: string): Fragment => kysely().sql.raw(text);

function joined(parts: readonly Fragment[], operator: 'AND' | 'OR'): Fragment {
  const { sql } = kysely();
  if (parts.length === 0) return raw(operator === 'AND' ? 'TRUE' : 'FALSE');
  const chain = (links: readonly Fragment[]): Fragment => sql`(${sql.join(links, raw(` ${operator} `))})`;
  return parts.length <= LONGEST_CHAIN
    ? chain(parts)
    : joined(chunk(parts, LONGEST_CHAIN).map(chain), operator);
}

/** True if the id is a value at any depth. */
function jsonHolds(json: Fragment, id: Id, dialect: SqlDialect): Fragment {
  const { sql } = kysely();
  if (dialect === 'postgres')
    return sql`jsonb_path_exists(${json}, 'strict $.** ? (@ == $id)', ${JSON.stringify({ id })}::jsonb)`;
  const isValue = sql`EXISTS (SELECT 1 FROM json_tree(${json}) WHERE atom = ${id})`;
  // Looking at the text first spares most rows the parsing. Other characters have several spellings in JSON.
  return /^[\w-]+$/.test(String(id)) ? sql`(instr(${json}, ${String(id)}) > 0 AND ${isValue})` : isValue;
}

/** Writes the WHERE and ORDER BY of one table. Values travel as parameters. */
export class FilterWriter {
  readonly #layout: Layout;
  readonly #dialect: SqlDialect;
  readonly #namespace: string | undefined;
  readonly #table: string;

  constructor(layout: Layout, dialect: SqlDialect, namespace: string | undefined) {
    this.#namespace = namespace;
    this.#layout = layout;
    this.#dialect = dialect;
    this.#table = quote(layout.main.name);
  }

  where({ conditions, search }: Filter): Fragment {
    const parts = conditions.map((condition) =>
      'values' in condition ? this.#membership(condition) : this.#comparison(condition),
    );
    return joined([...parts, ...(search ? this.#search(search) : [])], 'AND');
  }

  orderBy(sort: readonly SortKey[]): Fragment {
    const keys = sort.map(({ path, descending }) => {
      const nulls = mayBeNull(this.#layout.main, path) ? ` NULLS ${descending ? 'LAST' : 'FIRST'}` : '';
      return `${pathSql(path, this.#dialect, this.#table).value}${descending ? ' DESC' : ''}${nulls}`;
    });
    return raw(keys.length > 0 ? `ORDER BY ${keys.join(', ')}` : '');
  }

  /** Holds for at least the rows that have the id anywhere in one of the fields. */
  mentions(fields: readonly string[], id: Id): Fragment {
    const { sql } = kysely();
    const { main } = this.#layout;
    if (findUnstorable(id, this.#dialect)) return raw('FALSE');
    const homes = new Set(
      fields.map((name) => (columnOf(main, name) || joinOf(this.#layout, name) ? name : EXTRA)),
    );
    const tests = [...homes].flatMap((name) => {
      const column = raw(`${this.#table}.${quote(name)}`);
      const join = joinOf(this.#layout, name);
      if (join)
        return [this.#someTarget(join, (target) => sql`CAST(${raw(target)} AS text) = ${String(id)}`)];
      const storage = columnOf(main, name)?.storage;
      if (storage === 'json') return [jsonHolds(column, id, this.#dialect)];
      return storage ? [sql`CAST(${column} AS text) = ${String(id)}`] : [];
    });
    return joined(tests, 'OR');
  }

  /** True where `test` holds for one of the path's values. Otherwise false or NULL. */
  #some(path: Path, test: (value: string) => Fragment): Fragment {
    const { sql } = kysely();
    const join = joinOf(this.#layout, path.keys[0] as string);
    if (join) return this.#someTarget(join, test);
    const { value, sources } = pathSql(path, this.#dialect, this.#table);
    return sources.length === 0
      ? test(value)
      : sql`EXISTS (SELECT 1 FROM ${raw(sources.join(', '))} WHERE ${test(value)})`;
  }

  #someTarget(join: Table, test: (value: string) => Fragment): Fragment {
    const owners = `${this.#table}."id" IN (SELECT "ownerId" FROM ${qualify(this.#namespace, join.name)} WHERE`;
    return kysely().sql`${raw(owners)} ${test('"targetId"')})`;
  }

  #storageOf({ keys, isMany, field }: Path): Storage {
    const column = keys.length === 1 && !isMany ? columnOf(this.#layout.main, keys[0] as string) : undefined;
    return column?.storage ?? storageOf(field);
  }

  /** On SQLite the built-in `lower` does for ASCII operands, and can use an index. */
  #lower(text: string, operands: readonly unknown[]): Fragment {
    const isBuiltIn = this.#dialect === 'postgres' || operands.every(isAscii);
    return raw(isBuiltIn ? lowerSql(text, this.#dialect) : `${UNICODE_LOWER}(${text})`);
  }

  /** PostgreSQL would read a parameter as the column's type, and fail on one that a whole number cannot be. */
  #cast(storage: Storage, operands: readonly SqlValue[], suffix = ''): Fragment {
    if (this.#dialect === 'sqlite' || storage !== 'integer') return raw('');
    return raw(`::${operands.every(Number.isSafeInteger) ? 'bigint' : 'numeric'}${suffix}`);
  }

  #isAmong(path: Path, values: readonly unknown[]): Fragment {
    const { sql } = kysely();
    const storage = this.#storageOf(path);
    const operands = values
      .filter((value) => !findUnstorable(value, this.#dialect))
      .map(encoderOf(path.field, storage, this.#dialect));
    if (operands.length === 0) return raw('FALSE');
    return this.#some(path, (value) => {
      const subject = path.ignoresCase ? this.#lower(value, operands) : raw(value);
      if (operands.length === 1) return sql`${subject} = ${operands[0]}${this.#cast(storage, operands)}`;
      if (this.#dialect === 'postgres')
        return sql`${subject} = ANY (${operands}${this.#cast(storage, operands, '[]')})`;
      // JSON would give a whole number of up to 64 bits as an integer, which a rounded REAL need not equal.
      const member = raw(storage === 'float' || storage === 'decimal' ? 'CAST(value AS REAL)' : 'value');
      return sql`${subject} IN (SELECT ${member} FROM json_each(${JSON.stringify(operands)}))`;
    });
  }

  #membership({ path, operator, values, orEmpty }: Membership): Fragment {
    const { sql } = kysely();
    const isEmpty = (): Fragment =>
      path.isMany
        ? sql`NOT ${this.#some(path, (value) => raw(`${value} IS NOT NULL`))}`
        : this.#some(path, (value) => raw(`${value} IS NULL`));
    const holds = joined([this.#isAmong(path, values), ...(orEmpty ? [isEmpty()] : [])], 'OR');
    return operator === 'in' ? holds : sql`${holds} IS NOT TRUE`;
  }

  #comparison({ path, operator, value }: Comparison): Fragment {
    const { sql } = kysely();
    const storage = this.#storageOf(path);
    const operand = encoderOf(path.field, storage, this.#dialect)(value);
    const nul = this.#dialect === 'postgres' && typeof operand === 'string' ? operand.indexOf('\0') : -1;
    // No stored text has a NUL, so all of it lies on one side or the other of the text before the NUL.
    const sign = raw(nul < 0 ? OPERATORS[operator] : operator.startsWith('gt') ? '>' : '<=');
    const bound = nul < 0 ? operand : String(operand).slice(0, nul);
    return this.#some(path, (text) => {
      const subject = path.ignoresCase ? this.#lower(text, [bound]) : raw(text);
      return sql`${subject} ${sign} ${bound}${this.#cast(storage, [bound])}`;
    });
  }

  #search({ terms, paths }: Search): Fragment[] {
    const { sql } = kysely();
    const [find, asText] = this.#dialect === 'postgres' ? ['strpos', '::text'] : ['instr', ''];
    return terms.map((term) => {
      // A capital sigma becomes ς at the end of a word, but a search word may end within a longer one.
      const word = term.toLowerCase().replaceAll('ς', 'σ');
      const occursIn = (value: string): Fragment => {
        const lower = this.#lower(`(${value})${asText}`, [term]);
        const text = word.includes('σ') ? sql`replace(${lower}, 'ς', 'σ')` : lower;
        return sql`${raw(find)}(${text}, ${raw(WORD)}) > 0`;
      };
      if (!isStorableText(term, this.#dialect)) return raw('FALSE');
      // The word is one parameter however many fields there are, as a statement may have only so many.
      const occurs = joined(
        paths.map((path) => this.#some(path, occursIn)),
        'OR',
      );
      return sql`(SELECT ${occurs} FROM (SELECT ${word}${raw(asText)} AS word) AS omnischema_search)`;
    });
  }
}
