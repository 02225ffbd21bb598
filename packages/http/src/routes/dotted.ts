import { getOwn, isPlainObject, setOwn } from 'omnischema';

export const keysOf = (path: string): string[] => (path === '' ? [] : path.split('.'));

/** A class's getters count, as a result may be a database document. What all objects inherit does not. */
export function valueAt(root: unknown, keys: readonly string[]): unknown {
  return keys.reduce((holder, key) => {
    if (typeof holder !== 'object' || holder === null) return undefined;
    const value: unknown = key in Object.prototype ? getOwn(holder, key) : Reflect.get(holder, key);
    return typeof value === 'function' ? undefined : value;
  }, root);
}

/** A copy of `holder` with a value put in. A step of digits makes a list where there is nothing yet. */
export function withValue(holder: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const isList = /^\d{1,4}$/.test(key) && !isPlainObject(holder);
  const copy = isList ? [...(Array.isArray(holder) ? holder : [])] : { ...(isPlainObject(holder) && holder) };
  setOwn(copy as Record<string, unknown>, key, withValue(getOwn(copy, key), rest, value));
  return copy;
}
