import type { Driver, DriverTransaction } from '../driver.js';
import type { FlatDriver, FlatSession, FlatTransaction } from './flat-contract.js';
import { FlatReader } from './flat-reader.js';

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

function readersOf(session: FlatSession): Pick<Driver, 'find' | 'count'> & { aggregate: undefined } {
  const reader = new FlatReader(session);
  return {
    find: (table, query) => reader.find(table, query),
    count: (table, filter) => reader.count(table, filter),
    aggregate: undefined,
  };
}

const adapted = new WeakSet<Driver>();

export const isFlat = (driver: Driver): boolean => adapted.has(driver);

/** Lets the store give trees to a driver that takes a flat list. */
function adaptFlatDriver(flat: FlatDriver): Driver {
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

const takesTrees = (driver: object): driver is Driver => (driver as Partial<Driver>).takesTrees === true;

export const asTreeDriver = (driver: Driver | FlatDriver): Driver =>
  takesTrees(driver) ? driver : adaptFlatDriver(driver);
