import { allOf, among, compileCondition, isComparable } from 'omnischema/conditions';
import type { Condition, Filter, Query, Row } from '../driver.js';
import { valuesAt } from '../tables/paths.js';
import type { Table } from '../tables/tables.js';
import { conjunctsOf, MAX_OPERANDS } from './conditions.js';
import type { FlatCondition, FlatFilter, FlatSession } from './flat-contract.js';
import { RowOrder } from './in-memory.js';
import { afterCondition } from './keyset.js';
import { allRows, loadJoins } from './row-by-row.js';

const FIRST_PAGE_SIZE = 1000;
const LARGEST_PAGE_SIZE = 32_000;
/** The longest list of values that the contract lets a driver be given. */
const MOST_VALUES = 2 * MAX_OPERANDS;

function flatCondition(condition: Condition): FlatCondition | undefined {
  if ('value' in condition) return condition;
  const inner = condition.operator === 'not' ? condition.condition : condition;
  if (inner.operator !== 'in' || !isComparable(inner.path) || inner.values.length > MOST_VALUES)
    return undefined;
  return { ...inner, operator: inner === condition ? 'in' : 'notIn' };
}

/** Answers queries with trees from a driver that takes a flat list: it asks what a list can say, and sifts the rows. */
export class FlatReader {
  readonly #session: FlatSession;

  constructor(session: FlatSession) {
    this.#session = session;
  }

  async find(table: Table, query: Query): Promise<Row[]> {
    const { sort, after, limit, offset } = query;
    const [start, end] = [offset ?? 0, (offset ?? 0) + (limit ?? Infinity)];
    if (sort.some(({ via, collate }) => via || collate)) {
      const rows = await allRows(this, table, query);
      return new RowOrder(sort, await loadJoins(this, rows, sort)).sorted(rows, after).slice(start, end);
    }
    const conditions = after ? [...query.conditions, afterCondition(sort, after)] : query.conditions;
    const { flat, rest } = await this.#split(table, { conditions, search: query.search });
    if (rest.length === 0) return this.#session.find(table, { ...flat, sort, limit, offset });

    const fits = compileCondition(allOf(rest));
    const order = sort.length > 0 ? sort : [{ path: table.idPath, descending: false }];
    const found: Row[] = [];
    for (
      let read = 0, size = FIRST_PAGE_SIZE;
      found.length < end;
      read += size, size = Math.min(size * 2, LARGEST_PAGE_SIZE)
    ) {
      const rows = await this.#session.find(table, { ...flat, sort: order, offset: read, limit: size });
      for (const row of rows) if (fits(row)) found.push(row);
      if (rows.length < size) break;
    }
    return found.slice(start, end);
  }

  async count(table: Table, filter: Filter): Promise<number> {
    const { flat, rest, all } = await this.#split(table, filter);
    if (rest.length === 0) return this.#session.count(table, flat);
    return (await allRows(this, table, { conditions: all, search: filter.search })).length;
  }

  async #split(
    table: Table,
    { conditions, search }: Filter,
  ): Promise<{ flat: FlatFilter; rest: Condition[]; all: Condition[] }> {
    const all: Condition[] = [];
    for (const condition of conditions.flatMap(conjunctsOf))
      all.push(flatCondition(condition) ? condition : await this.#withoutLinks(table, condition));
    return {
      flat: { conditions: all.flatMap((condition) => flatCondition(condition) ?? []), search },
      rest: all.filter((condition) => !flatCondition(condition)),
      all,
    };
  }

  /** The condition with each step through a reference replaced by the ids that it comes to. */
  async #withoutLinks(table: Table, condition: Condition): Promise<Condition> {
    if ('conditions' in condition) {
      const conditions: Condition[] = [];
      for (const part of condition.conditions) conditions.push(await this.#withoutLinks(table, part));
      return { ...condition, conditions };
    }
    if (!('condition' in condition)) return condition;
    if (!('target' in condition))
      return { ...condition, condition: await this.#withoutLinks(table, condition.condition) };
    const { operator, path, target } = condition;
    const rows = await allRows(this, target, { conditions: [condition.condition] });
    return operator === 'refersTo'
      ? among(
          path,
          rows.map(({ id }) => id),
        )
      : among(table.idPath, [...new Set(rows.flatMap((row) => valuesAt(row, path)))]);
  }
}
