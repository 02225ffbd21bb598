import { getOwn, type Parser, type PathKey } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { ancestry, applies, findNode, type FormNode, type FormOptions, liveValue } from 'omnischema/forms';
import type { ReactNode } from 'react';
import { useContext, useMemo } from '#peer/react';
import { STATE_OPTIONS, useCommitEffect, useStore, useStoreValue } from './state/hooks.js';
import type { Draft, FormPath, ValueAt } from './state/paths.js';
import { type ServerIssue, splitPath } from './state/server-issues.js';
import type { FormStore, Handlers } from './state/store.js';
import { FormContext } from './views/context.js';
import { Field, type FieldProps } from './views/field.js';

/** A form's state and commands. A component is drawn again only for the state that it has read. */
export interface SchemaFormHandle<Data = unknown> {
  /** The value at a path, or the whole record, with defaults and calculations. What cannot be read is left out. */
  readonly watch: {
    (): Draft<Data>;
    <Path extends FormPath<Data>>(path: Path): Draft<ValueAt<Data, Path>> | undefined;
  };
  /** Gives a field, a row or a whole list a value. `undefined` clears it. */
  readonly setValue: <Path extends FormPath<Data>>(
    path: Path,
    value: Draft<ValueAt<Data, Path>> | undefined,
  ) => void;
  /** Starts again, from this record or else from the `record` option. */
  readonly reset: (record?: Draft<Data>) => void;
  /** Does what the submit button does, and resolves to whether the record was accepted. */
  readonly submit: () => Promise<boolean>;
  /** Shows issues that were found elsewhere, as if `onSubmit` had returned them. */
  readonly setIssues: (issues: readonly ServerIssue[]) => void;
  /** Something differs from the record. */
  readonly isDirty: boolean;
  /** `onSubmit` has not finished. */
  readonly isSubmitting: boolean;
  /** `Field`, with its `name` checked against the schema. */
  readonly Field: (props: FieldProps<FormPath<Data>>) => ReactNode;
  /** @internal */
  readonly store: FormStore;
}

function valueAt(root: FormNode, path: readonly PathKey[]): unknown {
  const node = findNode(root, path);
  if (node) return ancestry(node).every(applies) ? liveValue(node) : undefined;
  // An internal field has a value but no node.
  return getOwn(Object(valueAt(root, path.slice(0, -1))) as object, String(path.at(-1)));
}

function createTracker(store: FormStore) {
  const seen = new Map<string, { read: () => unknown; value: unknown }>();
  let version = 0;
  const track = <Value>(key: string, read: () => Value): Value => {
    const value = read();
    if (!seen.has(key)) seen.set(key, { read, value });
    return value;
  };
  const currentVersion = (): number => {
    for (const entry of seen.values()) {
      const value = entry.read();
      if (!Object.is(value, entry.value)) version++;
      entry.value = value;
    }
    return version;
  };
  const commands = {
    setValue(path: string, value: unknown): void {
      const node = findNode(store.root, splitPath(path));
      if (!node) throw new RangeError(`The form has no field "${path}".`);
      store.setValue(node, value);
    },
    // As `onClick={form.reset}`, it is handed an event.
    reset: (record?: unknown): void => store.reset('nativeEvent' in Object(record) ? undefined : record),
    submit: (): Promise<boolean> => store.submit(),
    setIssues: (issues: unknown): void => store.setIssues(issues),
  };
  return { track, currentVersion, commands };
}

/**
 * Holds a form's state, to be drawn by `<SchemaForm form={form}>`. Without a schema, it gives the state of the
 * form around the calling component.
 *
 * @example
 * const form = useSchemaForm(Invoice, { record });
 * return <SchemaForm form={form} onSubmit={save}><Field name="lines" /> Total: {form.watch('total')}</SchemaForm>;
 */
export function useSchemaForm<Data = unknown>(
  schema?: Parser<Data>,
  options: FormOptions & Handlers<Data> = {},
): SchemaFormHandle<Data> {
  const enclosing = useContext(FormContext);
  const source = schema ?? enclosing?.store;
  if (!source)
    throw new TypeError('useSchemaForm needs a schema, unless it is called inside a <SchemaForm>.');
  checkOptionNames('useSchemaForm', options, STATE_OPTIONS);
  const store = useStore(source, options);
  const handOver = (): void => {
    if (schema) store.hookHandlers = options as Handlers;
  };
  useCommitEffect(handOver);
  const { track, currentVersion, commands } = useMemo(() => {
    // A new store's form must know of its async rules when it is first drawn.
    handOver();
    return createTracker(store);
  }, [store]);
  const version = useStoreValue(store, currentVersion);
  // A new handle for each version tells memoised components, and React's compiler, to read again.
  return useMemo(
    () =>
      ({
        ...commands,
        store,
        Field,
        watch: (path = '') => track(`.${path}`, () => valueAt(store.root, splitPath(path))),
        get isDirty() {
          return track('isDirty', () => store.isDirty);
        },
        get isSubmitting() {
          return track('isSubmitting', () => store.isSubmitting);
        },
      }) as SchemaFormHandle<Data>,
    [commands, store, track, version],
  );
}
