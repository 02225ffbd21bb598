import type { PathKey } from 'omnischema';
import { toIndex } from '../support/path.js';
import type { Branch } from './branch.js';
import type { Cause, Journal } from './journal.js';
import { Refusal } from './store.js';
import { type Container, isSameKind } from '../support/values.js';

/** The most empty positions that one write may add to an array. Each has to be parsed. */
const MAX_GAP = 10_000;

export function refuse(branch: Branch, key: PathKey, message: string): boolean {
  return branch.store.write(branch, key, () => {
    throw new Refusal('unknown', { message });
  });
}

function resize(journal: Journal, branch: Branch, length: number): void {
  if (length - (branch.data.length as number) > MAX_GAP) {
    throw new Refusal('limit', {
      message: `A list cannot gain more than ${MAX_GAP} empty positions at once.`,
    });
  }
  journal.resize(branch, length);
}

function setLength(branch: Branch, given: unknown): boolean {
  const length = Number(given);
  if (length !== length >>> 0) throw new RangeError('Invalid array length');
  return branch.store.write(branch, 'length', (journal) => resize(journal, branch, length));
}

function setItem(branch: Branch, key: PathKey, value: unknown): boolean {
  if (key === 'length') return setLength(branch, value);
  const index = toIndex(key);
  if (index === undefined) return refuse(branch, key, 'A list has only numbered members.');
  if (branch.store.overwrite(branch, index, value)) return true;
  return branch.store.write(branch, index, (journal) => {
    const item = branch.store.admit(branch, value);
    if (index >= (branch.data.length as number)) resize(journal, branch, index + 1);
    journal.set(branch, index, item);
  });
}

/** Assigns one member. As everywhere in OmniSchema, `undefined` is no value, so it removes a key. */
export function setMember(branch: Branch, key: PathKey, value: unknown): boolean {
  if (Array.isArray(branch.data)) return setItem(branch, key, value);
  if (branch.store.overwrite(branch, key, value)) return true;
  return branch.store.write(branch, key, (journal) =>
    value === undefined
      ? journal.remove(branch, key)
      : journal.set(branch, key, branch.store.admit(branch, value)),
  );
}

export function deleteMember(branch: Branch, key: PathKey): boolean {
  const { data, store } = branch;
  const isAbsentItem = Array.isArray(data) && !Object.hasOwn(data, key);
  if (!isAbsentItem) return setMember(branch, key, undefined);
  return store.write(branch, 'length', (journal) => journal.touch(branch, 'length'));
}

function refill(journal: Journal, branch: Branch, members: Container, cause: Cause): void {
  if (Array.isArray(members)) {
    journal.resize(branch, members.length, cause);
    for (const [index, item] of members.entries()) journal.set(branch, index, item, cause);
    return;
  }
  for (const key of Object.keys(branch.data)) journal.remove(branch, key, cause);
  for (const [key, member] of Object.entries(members)) {
    if (member !== undefined) journal.set(branch, key, member, cause);
  }
}

/** Gives a branch new contents. It stays the same object if it can, so its proxy and its observers carry on. */
export function replaceContents(branch: Branch, value: unknown): boolean {
  const { store } = branch;
  const parent = branch.parent as Branch;
  const isAttached = branch.isAttached();
  // The first data that a model is given whole is its first state, not a change to the blank.
  const cause = store.isUntouched && parent === store.holder ? 'derived' : 'written';
  const edit = (journal: Journal): void => {
    const members = store.admit(parent, value);
    const isInPlace = isSameKind(branch.data, members);
    if (isAttached) journal.set(parent, branch.key, isInPlace ? branch.data : members, cause);
    if (isInPlace) refill(journal, branch, members as Container, cause);
  };
  return store.write(parent, branch.key, edit, branch.isWithinFrozen);
}
