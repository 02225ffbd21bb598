import type { Condition, Driver, DriverTransaction, Filter, Query } from '../driver.js';
import { refuse } from '../support/refusals.js';
import type { Table } from '../tables/tables.js';
import { isComparable } from './conditions.js';
import type {
  FlatCondition,
  FlatDriver,
  FlatFilter,
  FlatQuery,
  FlatSession,
  FlatTransaction,
} from './flat-contract.js';
import { afterCondition } from './keyset.js';

const FEATURES: Partial<Record<Condition['operator'], string>> = {
  or: '"$or", nor page in any order but that of the ids',
  not: '"$not", "every" or "none"',
  compare: 'a comparison of two fields',
  some: '"some"',
  contains: '"contains"',
  startsWith: '"startsWith"',
  refersTo: 'a path through a reference',
  referredBy: 'a path through a reference',
};

function refuseFeature(option: string, feature = 'this condition'): never {
  return refuse([option], 'type', `This store's driver cannot do ${feature}: it lacks "takesTrees".`);
}

function flatten(table: Table, condition: Condition): FlatCondition[] {
  const inner = condition.operator === 'not' ? condition.condition : condition;
  if (inner.operator === 'in' && isComparable(inner.path))
    return [{ ...inner, operator: inner === condition ? 'in' : 'notIn' }];
  if ('value' in condition) return [condition];
  if (condition.operator === 'and') return condition.conditions.flatMap((part) => flatten(table, part));
  if (condition.operator === 'or' && condition.conditions.length === 0)
    return [{ path: table.idPath, operator: 'in', values: [], orEmpty: false }];
  return refuseFeature('where', FEATURES[condition.operator]);
}

function flatFilter(table: Table, { conditions, search }: Filter): FlatFilter {
  return { conditions: conditions.flatMap((condition) => flatten(table, condition)), search };
}

function flatQuery(table: Table, { conditions, search, sort, after, limit, offset }: Query): FlatQuery {
  if (sort.some(({ via }) => via?.length)) refuseFeature('sort', 'a sort through a reference');
  if (sort.some(({ collate }) => collate)) refuseFeature('collate', '"collate"');
  const all = after ? [...conditions, afterCondition(sort, after)] : conditions;
  return { ...flatFilter(table, { conditions: all, search }), sort, limit, offset };
}

/** `original` with some members replaced. Its methods keep their `this`, and so its private fields. */
function overriding<Result>(original: object, members: Partial<Record<keyof Result, unknown>>): Result {
  return new Proxy(members, {
    get(_, key) {
      if (Object.hasOwn(members, key)) return members[key as keyof Result];
      const member: unknown = Reflect.get(original, key);
      return typeof member === 'function' ? member.bind(original) : member;
    },
  }) as Result;
}

const readersOf = (session: FlatSession): object => ({
  find: async (table: Table, query: Query) => session.find(table, flatQuery(table, query)),
  count: async (table: Table, filter: Filter) => session.count(table, flatFilter(table, filter)),
  aggregate: undefined,
});

const adapted = new WeakSet<Driver>();

export const isFlat = (driver: Driver): boolean => adapted.has(driver);

/** Lets the store give trees to a driver that takes a flat list. What such a list cannot say is refused. */
export function adaptFlatDriver(flat: FlatDriver): Driver {
  const natives = new WeakMap<DriverTransaction, FlatTransaction>();
  function adaptTransaction(native: FlatTransaction): DriverTransaction {
    const adaptedTransaction = overriding<DriverTransaction>(native, readersOf(native));
    natives.set(adaptedTransaction, native);
    return adaptedTransaction;
  }
  const transaction: Driver['transaction'] = (work, isolation) =>
    flat.transaction?.((native) => work(adaptTransaction(native)), isolation) as ReturnType<typeof work>;
  const driver = overriding<Driver>(flat, {
    ...readersOf(flat),
    stream: undefined,
    get transaction() {
      return flat.transaction && transaction;
    },
    extend: (current: () => DriverTransaction) => flat.extend?.(() => natives.get(current())),
  });
  adapted.add(driver);
  return driver;
}
