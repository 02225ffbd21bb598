import type { Branch } from './branch.js';
import type { Journal } from './journal.js';
import { copyOf } from '../support/values.js';

type Method = 'push' | 'pop' | 'shift' | 'unshift' | 'splice' | 'sort' | 'reverse' | 'fill' | 'copyWithin';

/** One call of a mutating array method. */
interface Call {
  readonly branch: Branch;
  readonly args: unknown[];
  /** What a reader of the model is shown for an item. */
  readonly show: (item: unknown) => unknown;
}

const rowsOf = (branch: Branch): unknown[] => branch.data as unknown as unknown[];

function push(journal: Journal, { branch, args }: Call): number {
  const items = args.map((item) => branch.store.admit(branch, item));
  const start = rowsOf(branch).length;
  journal.resize(branch, start + items.length);
  for (const [offset, item] of items.entries()) journal.set(branch, start + offset, item);
  return start + items.length;
}

function pop(journal: Journal, { branch }: Call): unknown {
  const rows = rowsOf(branch);
  const last = copyOf(rows.at(-1));
  journal.resize(branch, Math.max(rows.length - 1, 0));
  return last;
}

/** The arguments for the real method, with the new items among them copied. */
function prepare(method: Method, { branch, args, show }: Call): { args: unknown[]; added: unknown[] } {
  const [compare] = args;
  if (method === 'sort' && typeof compare === 'function') {
    return {
      args: [(first: unknown, second: unknown): unknown => compare(show(first), show(second))],
      added: [],
    };
  }
  const start = method === 'unshift' ? 0 : method === 'splice' ? 2 : args.length;
  const added = args.slice(start).map((item) => branch.store.admit(branch, item));
  return { args: [...args.slice(0, start), ...added], added };
}

/** Runs the real method on a copy, so that it behaves exactly as usual, and then writes what differs. */
function rearrange(journal: Journal, method: Method, call: Call): unknown {
  const { branch } = call;
  const isFirstWrite = journal.changes.length === 0;
  const { args, added } = prepare(method, call);
  const rows = rowsOf(branch);
  const next = rows.slice();
  const result: unknown = Reflect.apply(Array.prototype[method], next, args);
  const returned = result === next ? undefined : copyOf(result);

  // These two put one value in several places, where each needs a copy of its own.
  const duplicates = method === 'fill' || method === 'copyWithin';
  const newItems = new Set(added);
  if (next.length !== rows.length) journal.resize(branch, next.length, 'moved');
  for (const [index, item] of next.entries()) {
    if (Object.is(item, rows[index]) && item !== undefined) continue;
    // After an earlier write in the same transaction, even an old row may not have been checked.
    const isMove = isFirstWrite && !duplicates && !newItems.has(item);
    journal.set(
      branch,
      index,
      duplicates ? branch.store.admit(branch, item) : item,
      isMove ? 'moved' : 'written',
    );
  }
  if (isFirstWrite && journal.changes.length === 0) journal.touch(branch, 'length');
  return returned;
}

/** What each method returns when its write is refused: what it would, had it been asked to change nothing. */
const UNCHANGED: Readonly<Record<Method, (rows: unknown[]) => unknown>> = {
  push: (rows) => rows.length,
  unshift: (rows) => rows.length,
  pop: () => undefined,
  shift: () => undefined,
  splice: () => [],
  sort: (rows) => rows,
  reverse: (rows) => rows,
  fill: (rows) => rows,
  copyWithin: (rows) => rows,
};

export const MUTATING_METHODS = Object.keys(UNCHANGED) as Method[];

/** Calls a mutating array method as one transaction. `proxy` is the array that it was called on. */
export function callMethod(method: Method, proxy: unknown[], call: Call): unknown {
  let result: unknown;
  const isApplied = call.branch.store.write(call.branch, 'length', (journal) => {
    if (method === 'push') result = push(journal, call);
    else result = method === 'pop' ? pop(journal, call) : rearrange(journal, method, call);
  });
  return isApplied && result !== undefined ? result : UNCHANGED[method](proxy);
}
