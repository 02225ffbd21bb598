import type { PathKey } from 'omnischema';
import { isMap } from '../model/edit.js';
import type { EntryNode, FormNode } from '../model/nodes.js';
import { innermost } from '../model/paths.js';
import { isRest } from '../model/rest.js';
import { entryKey, keptRows } from './reading.js';

function childAt(node: FormNode, key: PathKey, skipsBlankRows: boolean): FormNode | undefined {
  if (node.kind === 'input') return undefined;
  if (node.kind !== 'list') {
    const rest = node.children.find(isRest);
    const declared = node.children.find((child) => child !== rest && String(child.key) === String(key));
    return declared ?? (rest && childAt(rest, key, skipsBlankRows));
  }
  const rows = skipsBlankRows ? keptRows(node) : node.children;
  if (!isMap(node)) return rows[Number(key)];
  const entry =
    rows.findLast((row) => entryKey(row as EntryNode) === key) ?? rows.find((row) => row.key === key);
  return (entry as EntryNode | undefined)?.children[1];
}

/** The deepest node on a path, and the keys that are left over. */
export function follow(
  root: FormNode,
  path: readonly PathKey[],
  skipsBlankRows: boolean,
): [FormNode, PathKey[]] {
  let node = root;
  for (const [index, key] of path.entries()) {
    const child = childAt(innermost(node), key, skipsBlankRows);
    if (!child) return [node, path.slice(index)];
    node = child;
  }
  return [node, []];
}

/** The node at a path on the page, if there is one. */
export function findNode(root: FormNode, path: readonly PathKey[]): FormNode | undefined {
  const [node, rest] = follow(root, path, false);
  return rest.length === 0 ? node : undefined;
}
