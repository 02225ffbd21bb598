import { Schema } from 'omnischema';
import { ancestry, applies, findNode } from 'omnischema/forms';
import type { ReactNode } from 'react';
import { useStoreValue } from '../state/hooks.js';
import { splitPath } from '../state/server-issues.js';
import { useEnvironment } from './context.js';
import { drawNode, type RowLayout } from './node.js';

export interface FieldProps<Path extends string = string> {
  /** A dotted path, such as `lastName` or `addresses.1.city`. */
  readonly name: Path;
  /** For a list, draws the inside of each row. */
  readonly children?: RowLayout | undefined;
}

/**
 * One field, group or list of the enclosing `SchemaForm`, in a layout of your own.
 *
 * @example
 * <Field name="lines">{(row) => <Field name={`${row}.price`} />}</Field>
 */
export function Field({ name, children }: FieldProps): ReactNode {
  const { store } = useEnvironment();
  const path = splitPath(name);
  const node = useStoreValue(store, () => {
    const found = findNode(store.root, path);
    return found && ancestry(found).every(applies) ? found : undefined;
  });
  if (node) return drawNode({ node, rowLayout: children, isAlone: true });
  const { schema } = store;
  // A row may be gone, or a condition may not hold, but an unknown name is a mistake.
  if (
    schema instanceof Schema &&
    !findNode(store.root, path.slice(0, 1)) &&
    !schema.getField(String(path[0]))
  )
    throw new RangeError(`${schema.label} has no field "${name}".`);
  return null;
}
