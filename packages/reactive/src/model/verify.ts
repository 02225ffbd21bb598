import type { Issue, PathKey } from 'omnischema';
import { MAX_ISSUES } from 'omnischema/fields';
import type { PartValidator } from '../schemas/part-validator.js';
import { type Branch, ROOT_KEY } from './branch.js';
import type { Change, Journal } from './journal.js';
import { type Container, copyOf, isEqual, isSameKind, memberOf } from '../support/values.js';

/** A member that must be parsed again, with all that is in it. */
interface Scope {
  readonly owner: Branch;
  readonly key: PathKey;
  readonly validator: PartValidator;
}

/** The validator that alone decides on a member of an attached branch, unless a rule here or above spans it. */
export function memberValidator(
  { parent, key: ownKey }: Branch,
  key: PathKey,
  root: PartValidator,
): PartValidator | undefined {
  return parent === undefined ? root : memberValidator(parent, ownKey, root)?.member(key);
}

/** A member or, if a rule spans that, the nearest container round it that can be parsed by itself. */
function scopeAround(owner: Branch, key: PathKey, root: PartValidator): Scope {
  const validator = memberValidator(owner, key, root);
  return validator ? { owner, key, validator } : scopeAround(owner.parent as Branch, owner.key, root);
}

/** The least that a change calls into question. */
function scopeOf({ branch, key, cause }: Change, root: PartValidator): Scope | undefined {
  const { parent, data } = branch;
  if (!branch.isAttached()) return undefined;
  if (parent === undefined) return scopeAround(branch, key, root);
  const validator = memberValidator(parent, branch.key, root);
  if (!validator?.survives(data, key)) return scopeAround(parent, branch.key, root);
  if (Array.isArray(data) && (typeof key !== 'number' || key >= data.length)) return undefined;
  return cause === 'moved' && validator.isUniform ? undefined : scopeAround(branch, key, root);
}

/** The scopes of some changes, without those that lie inside another. */
function scopesOf(changes: readonly Change[], root: PartValidator): Scope[] {
  const scopes = changes.map((change) => scopeOf(change, root)).filter((scope) => scope !== undefined);
  if (scopes.length <= 1) return scopes;

  const byOwner = new Map<Branch, Map<PathKey, Scope>>();
  for (const scope of scopes) {
    byOwner.set(scope.owner, (byOwner.get(scope.owner) ?? new Map<PathKey, Scope>()).set(scope.key, scope));
  }
  const isCovered = ({ parent, key }: Branch): boolean =>
    parent !== undefined && (byOwner.get(parent)?.has(key) || isCovered(parent));
  return [...byOwner].flatMap(([owner, members]) => (isCovered(owner) ? [] : [...members.values()]));
}

/** Brings a member into line with what parsing made of it. Containers keep their identity, and so their proxies. */
function adopt(journal: Journal, owner: Branch, key: PathKey, parsed: unknown): void {
  const exists = Object.hasOwn(owner.data, key);
  const current = exists ? owner.data[key] : undefined;
  if (parsed === undefined && exists && !Array.isArray(owner.data))
    return journal.remove(owner, key, 'derived');
  if (isEqual(current, parsed)) return;
  if (!isSameKind(current, parsed)) return journal.set(owner, key, copyOf(parsed), 'derived');

  const branch = owner.child(key, current as Container);
  if (Array.isArray(parsed)) {
    if (parsed.length !== branch.data.length) journal.resize(branch, parsed.length, 'derived');
    for (const [index, item] of parsed.entries()) adopt(journal, branch, index, item);
    return;
  }
  const members = new Map(Object.entries(parsed as Container));
  for (const name of new Set([...Object.keys(branch.data), ...members.keys()])) {
    adopt(journal, branch, name, members.get(name));
  }
}

function parseScopes(scopes: readonly Scope[], journal: Journal): Issue[] | undefined {
  let issues: Issue[] | undefined;
  for (const { owner, key, validator } of scopes) {
    const result = validator.parse(memberOf(owner.data, key));
    if (result.success) {
      adopt(journal, owner, key, result.data);
    } else {
      const path = owner.pathTo(key);
      (issues ??= []).push(...result.issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] })));
      if (issues.length >= MAX_ISSUES) return issues.slice(0, MAX_ISSUES);
    }
  }
  return issues;
}

/** Parses what a journal's changes to a valid document call into question, adding defaults and calculations. */
export function verifyChanges(journal: Journal, holder: Branch, root: PartValidator): Issue[] | undefined {
  const scopes = scopesOf(journal.changes, root);
  return scopes.some(({ owner, key, validator }) => validator.needsWhole?.(memberOf(owner.data, key)))
    ? verifyWhole(journal, holder, root)
    : parseScopes(scopes, journal);
}

/** The same, for a document that was not valid before. */
export function verifyWhole(journal: Journal, holder: Branch, root: PartValidator): Issue[] | undefined {
  return parseScopes([{ owner: holder, key: ROOT_KEY, validator: root }], journal);
}
