import { isPlainObject, type Parser, Schema } from 'omnischema';
import type { FormOptions } from 'omnischema/forms';
import { useEffect, useId, useLayoutEffect, useMemo, useRef, useSyncExternalStore } from '#peer/react';
import { FormStore } from './store.js';

/** `useLayoutEffect`, without the warning that React 18 gives for it on a server. */
export const useCommitEffect: typeof useEffect =
  typeof document === 'undefined' ? useEffect : useLayoutEffect;

/** Draws a component again whenever `read` gives something else. */
export function useStoreValue<Value>(store: FormStore, read: () => Value): Value {
  return useSyncExternalStore(store.changed.subscribe, read, read);
}

/** True for lists and plain objects that hold the same things, as far as `depth`. */
export function isAlike(a: unknown, b: unknown, depth: number): boolean {
  if (a === b) return true;
  const isComparable = Array.isArray(a) ? Array.isArray(b) : isPlainObject(a) && isPlainObject(b);
  if (depth === 0 || !isComparable) return false;
  const entries = Object.entries(a as object);
  return (
    entries.length === Object.keys(b as object).length &&
    entries.every(([key, value]) => isAlike(value, (b as Record<string, unknown>)[key], depth - 1))
  );
}

/** The earlier value for as long as the new one is as good, since props written inline are new each time. */
export function useSteady<Value>(value: Value, isAsGood: (earlier: Value, next: Value) => boolean): Value {
  const committed = useRef(value);
  const steady = isAsGood(committed.current, value) ? committed.current : value;
  useCommitEffect(() => {
    committed.current = steady;
  });
  return steady;
}

/** `Contact.pick([…])` makes a new schema of the same fields. */
function isSameSchema(a: Parser, b: Parser): boolean {
  const parts = (schema: Schema): unknown[] => [schema.fields, schema.rules, schema.options];
  return a === b || (a instanceof Schema && b instanceof Schema && isAlike(parts(a), parts(b), 2));
}

export const STATE_OPTIONS: readonly string[] = [
  'record',
  'locale',
  'timeZone',
  'translate',
  'readOnly',
  'namePrefix',
  'idPrefix',
  'asyncRules',
  'onSubmit',
  'onError',
];

/** A store for a schema; without one, the store that the caller already has. */
export function useStore(source: Parser | FormStore, options: FormOptions): FormStore {
  const generatedId = useId();
  const { timeZone, readOnly, namePrefix, idPrefix = generatedId } = options;
  const steady = useSteady(source, (a, b) =>
    a instanceof FormStore || b instanceof FormStore ? a === b : isSameSchema(a, b),
  );
  const current = { ...options, idPrefix };
  const store = useMemo(
    () => (steady instanceof FormStore ? steady : new FormStore(steady, current)),
    // The other options reach the store through `update`, which keeps what was typed.
    [steady, timeZone, String(readOnly), namePrefix, idPrefix],
  );
  useCommitEffect(() => {
    if (store !== steady) store.update(current);
  });
  return store;
}
