import isDeepEqual from 'lodash/isEqual.js';
import { isPlainObject, type PathKey, setOwn } from 'omnischema';

/** A plain object or an array: what a model observes member by member. Anything else is a scalar. */
export type Container = Record<PathKey, unknown>;

export function isContainer(value: unknown): value is Container {
  return Array.isArray(value) || isPlainObject(value);
}

export function isSameKind(first: unknown, second: unknown): boolean {
  return isContainer(first) && isContainer(second) && Array.isArray(first) === Array.isArray(second);
}

export function memberOf(container: unknown, key: PathKey): unknown {
  return isContainer(container) && Object.hasOwn(container, key) ? container[key] : undefined;
}

/** A new container of the same kind, with each member changed. `Blank` makes the object. */
export function mapMembers(
  container: Container,
  change: (member: unknown, key: PathKey) => unknown,
  Blank: new () => object = Object,
): Container {
  if (Array.isArray(container)) return Array.from(container, change) as unknown as Container;
  const copy = new Blank() as Container;
  for (const key of Object.keys(container)) setOwn(copy, key, change(container[key], key));
  return copy;
}

export class TooDeep extends Error {}

/** A copy that shares nothing changeable with the original, apart from instances of classes that it cannot know. */
export function copyOf(value: unknown, levels = Infinity, Blank?: new () => object): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return new Date(value.getTime());
  if (value instanceof Uint8Array) return Uint8Array.prototype.slice.call(value);
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return structuredClone(value);
  if (!isContainer(value) && !(value instanceof Set) && !(value instanceof Map)) return value;
  if (levels <= 0) throw new TooDeep();
  const copyMember = (member: unknown): unknown => copyOf(member, levels - 1, Blank);
  if (value instanceof Set) return new Set(Array.from(value, copyMember));
  if (value instanceof Map) return new Map(Array.from(value, ([key, member]) => [key, copyMember(member)]));
  return mapMembers(value, copyMember, Blank);
}

/** The objects that `copyOf` copies whole. An instance of another class may differ in what it keeps private. */
const isCopied = (value: unknown): boolean =>
  ArrayBuffer.isView(value) || [Date, Set, Map, ArrayBuffer].some((Class) => value instanceof Class);

/** Plain data is compared in place, as every write of a row comes here, and lodash would allocate for each level. */
export function isEqual(first: unknown, second: unknown): boolean {
  if (Object.is(first, second)) return true;
  if (!isSameKind(first, second)) return isCopied(first) && isDeepEqual(first, second);
  const [left, right] = [first as Container, second as Container];
  if (Array.isArray(left))
    return left.length === right.length && left.every((item, at) => isEqual(item, right[at]));
  const keys = Object.keys(left);
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => Object.hasOwn(right, key) && isEqual(left[key], right[key]))
  );
}
