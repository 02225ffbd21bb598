import cloneDeepWith from 'lodash/cloneDeepWith.js';
import { isPlainObject } from 'omnischema';

const isData = (value: unknown): boolean =>
  value instanceof Date || Array.isArray(value) || isPlainObject(value);

/** Copies lists, plain objects and dates. Other instances stay as they are, as a copy would lose their private fields. */
export function copyOf<Value>(value: Value): Value {
  return cloneDeepWith(value, (part: unknown) => (isData(part) ? undefined : part)) as Value;
}
