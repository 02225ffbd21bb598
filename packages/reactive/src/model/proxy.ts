import type { PathKey } from 'omnischema';
import { callMethod, MUTATING_METHODS } from './array-methods.js';
import { type Branch, branchOf } from './branch.js';
import { deleteMember, refuse, setMember } from './edits.js';
import { type Change, membersBefore } from './journal.js';
import { nodeOf } from './node.js';
import { type Container, copyOf, isContainer } from '../support/values.js';

const BRANCH = Symbol('branch');

/** The mutating array methods, by the built-in function that each stands in for. */
const TRANSACTIONAL = new Map<unknown, unknown>(
  MUTATING_METHODS.map((method) => [
    Array.prototype[method],
    function (this: unknown[] & { [BRANCH]?: Branch }, ...args: unknown[]): unknown {
      const branch = this[BRANCH];
      if (branch === undefined) return Reflect.apply(Array.prototype[method], this, args);
      return callMethod(method, this, { branch, args, show: (item) => show(branch, 0, item) });
    },
  ]),
);

/** What a reader gets for a member: a proxy for a container, and for a Date or the like a copy. */
export function show(branch: Branch, key: PathKey, member: unknown, since?: readonly Change[]): unknown {
  if (typeof member !== 'object' || member === null) return member;
  const child = branchOf(member) ?? (isContainer(member) ? branch.child(key, member) : undefined);
  return child ? proxyOf(child, since) : copyOf(member);
}

/** A branch as it was before some changes. */
interface Past {
  readonly branch: Branch;
  readonly since: readonly Change[];
}

/** A refused write reports to observers. Answering `false` would throw a TypeError as well, so the traps never do. */
class Traps implements ProxyHandler<Container> {
  readonly #past: Past | undefined;

  constructor(past?: Past) {
    this.#past = past;
  }

  get(target: Container, key: string | symbol): unknown {
    if (key === '$model') return nodeOf(this.#branchOf(target), this.#past?.since);
    if (key === BRANCH) return this.#branchOf(target);
    const member = target[key as string];
    if (typeof member === 'function')
      return Array.isArray(target) ? (TRANSACTIONAL.get(member) ?? member) : member;
    if (typeof member !== 'object' || typeof key === 'symbol') return member;
    const isInherited = key === '__proto__' && !Object.hasOwn(target, key);
    return isInherited ? member : show(this.#branchOf(target), key, member, this.#past?.since);
  }

  getOwnPropertyDescriptor(target: Container, key: string | symbol): PropertyDescriptor | undefined {
    const descriptor = Reflect.getOwnPropertyDescriptor(target, key);
    if (descriptor)
      descriptor.value = show(this.#branchOf(target), key as string, descriptor.value, this.#past?.since);
    return descriptor;
  }

  set(target: Container, key: string | symbol, value: unknown): boolean {
    if (typeof key === 'symbol')
      refuse(this.#branchOf(target), String(key), 'A symbol cannot be a key of a model.');
    else setMember(this.#branchOf(target), key, value);
    return true;
  }

  deleteProperty(target: Container, key: string | symbol): boolean {
    if (key === 'length' && Array.isArray(target)) return false;
    if (typeof key === 'string') deleteMember(this.#branchOf(target), key);
    return true;
  }

  defineProperty(target: Container, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    const isLength = key === 'length' && Array.isArray(target);
    // A proxy may not claim to have fixed a property that its target can still change.
    if (isLength ? descriptor.writable === false : descriptor.configurable === false) return false;
    const isOrdinary = isLength || (descriptor.writable !== false && descriptor.enumerable !== false);
    if ('value' in descriptor && isOrdinary) return this.set(target, key, descriptor.value);
    refuse(
      this.#branchOf(target),
      String(key),
      'A model holds only ordinary values, which can be listed and changed.',
    );
    return true;
  }

  setPrototypeOf(): boolean {
    return false;
  }

  preventExtensions(): boolean {
    throw new TypeError('To freeze a part of a model, call its $model.freeze().');
  }

  #branchOf(target: Container): Branch {
    return this.#past?.branch ?? (branchOf(target) as Branch);
  }
}

const LIVE_TRAPS = new Traps();

/** With `since`, it reads as the branch did before those changes. Writes always go to the model as it is now. */
export function proxyOf(branch: Branch, since?: readonly Change[]): Container {
  if (since !== undefined) return new Proxy(membersBefore(branch, since), new Traps({ branch, since }));
  return (branch.proxy ??= new Proxy(branch.data, LIVE_TRAPS));
}
