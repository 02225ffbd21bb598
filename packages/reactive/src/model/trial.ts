import { createIssue } from 'omnischema';
import type { PartValidator } from '../schemas/part-validator.js';
import { type Path, readPath, toIndex } from '../support/path.js';
import { type Branch, ROOT_KEY } from './branch.js';
import { setMember } from './edits.js';
import type { Store } from './store.js';
import { isContainer, memberOf } from '../support/values.js';

/** The branches along a path from the root, for as far as it leads through objects and arrays. */
export function branchesAlong({ holder }: Store, path: readonly string[]): Branch[] {
  const found: Branch[] = [];
  for (const key of [ROOT_KEY, ...path]) {
    const owner = found.at(-1) ?? holder;
    const member = memberOf(owner.data, key);
    if (!isContainer(member)) break;
    found.push(owner.child(key, member));
  }
  return found;
}

/** Tries a write and takes it back. Where there is nothing to write into yet, the path's own schema decides. */
function tryWrite(store: Store, path: readonly string[], value: unknown): boolean {
  const owner = path.length === 0 ? store.holder : branchesAlong(store, path)[path.length - 1];
  const key = path.at(-1) ?? ROOT_KEY;
  const isPastEnd = Array.isArray(owner?.data) && Number(key) > owner.data.length;
  if (owner && store.isValid && !isPastEnd && !owner.isWithinFrozen) {
    return store.transact(() => setMember(owner, key, value), true);
  }
  const { blueprint } = store;
  const keys = path.map((step) => toIndex(step) ?? step);
  // Where the schema asks nothing there is no field, but there is a validator.
  const parse =
    blueprint.parserAt(path)?.safeParse ??
    keys.reduce<PartValidator | undefined>((validator, step) => validator?.member(step), blueprint.validator)
      ?.parse;
  const issues = parse ? (parse(value).issues ?? []) : [createIssue({ label: 'The model' }, 'unknown', [])];
  store.errors = issues.map((issue) => ({ ...issue, path: [...keys, ...issue.path] }));
  return issues.length === 0;
}

/** Whether a value would be accepted at a path below `start`, or by the schema that the path is the address of. */
export function validateAt(store: Store, start: readonly string[], path: Path, value: unknown): boolean {
  const parser = store.blueprint.addressed(path)?.toParser();
  if (!parser) return tryWrite(store, [...start, ...readPath(path)], value);
  const { success, issues = [] } = parser.safeParse(value, store.options);
  store.errors = issues;
  return success;
}
