import type { PathKey } from 'omnischema';
import { type FormNode, ancestry } from './nodes.js';
import { isRest } from './rest.js';

// Separators, what body parsers treat as structure, and what browsers rewrite in names.
const UNSAFE_IN_NAME = /^\$|^_(?=_proto__$)|[.[\]~\p{Cc}\p{Cs}]/gu;

/** One step of a control's name. What cannot stand there becomes `~` and four hex digits. */
export function encodeKey(key: PathKey): string {
  if (typeof key === 'number') return String(key);
  return key.replace(UNSAFE_IN_NAME, (unit) => `~${unit.charCodeAt(0).toString(16).padStart(4, '0')}`) || '~';
}

/** Where a node is on the page, counting blank rows too. */
export function pathOf({ parent, key }: FormNode): PathKey[] {
  return (parent ? pathOf(parent) : []).concat(key ?? []);
}

/** A node's path as a name: `addresses.1.city`. A lone value at the root is named `value`. */
export function nameOf(node: FormNode): string {
  const { namePrefix } = node.form;
  const name = [...(namePrefix ? [namePrefix] : []), ...pathOf(node).map(encodeKey)].join('.');
  if (node.kind !== 'input') return name;
  return node.role === 'value' ? name || 'value' : `$${node.role}:${name}`;
}

/** The id of a node's element. It stays the same when rows move. */
export const idOf = ({ form, id }: FormNode): string => `${form.idPrefix ?? 'omni'}-${id}`;

/** The node that holds the value of a union or an entry; any other node itself. */
export function innermost(node: FormNode): FormNode {
  return node.kind === 'union' || node.kind === 'entry' ? innermost(node.children[1]) : node;
}

/**
 * The entry of a table by path that applies to a node: that for `lines.0.product`, else `lines.*.product`, else
 * `lines.product`.
 */
export function lookUpByPath<Value>(
  table: Readonly<Record<string, Value>> | undefined,
  node: FormNode,
): Value | undefined {
  if (!table || isRest(node) || (node.kind === 'input' && node.role !== 'value')) return undefined;
  const steps = ancestry(node)
    .filter(({ key }) => key !== undefined)
    .reverse();
  const isRow = ({ parent }: FormNode): boolean => parent?.kind === 'list';
  const found = [
    steps.map(({ key }) => key),
    steps.map((step) => (isRow(step) ? '*' : step.key)),
    steps.filter((step) => !isRow(step)).map(({ key }) => key),
  ]
    .map((keys) => keys.join('.'))
    .find((path) => Object.hasOwn(table, path));
  return found === undefined ? undefined : table[found];
}
