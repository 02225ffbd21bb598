import { createMember, createRow, fillGroup, load } from './build.js';
import { type FormNode, type GroupNode, type InputNode, type ListNode, lineOf } from './nodes.js';
import { kindsOf, shapeOf } from './shapes.js';

/** Forgets what was worked out for a node and those around it. Its siblings keep theirs. */
export function forget(node: FormNode): void {
  for (const next of lineOf(node)) next.cache = {};
}

export const isMap = (node: FormNode): boolean => shapeOf(node.field).kind === 'map';

/** Records what a control now holds. For the picker of a union, this also replaces the union's member. */
export function setText(node: InputNode, text: string): void {
  const { parent, role } = node;
  if (node.isReadOnly || text === node.text) return;
  const isPicker = role === 'kind' && parent?.kind === 'union';
  if (isPicker && !kindsOf(parent.field).some((_, index) => text === String(index))) return;
  node.text = text;
  if (isPicker) parent.children = [node, createMember(parent, node)];
  forget(node);
}

/** Gives a node a value exactly, as if it had been stored. Any nodes inside it are made anew. */
export function setValue(node: FormNode, value: unknown): void {
  node.stored = value;
  node.isReplaced = true;
  load(node);
  forget(node);
}

export function setRows(list: ListNode, rows: FormNode[]): void {
  list.children = rows;
  if (!isMap(list)) for (const [index, row] of rows.entries()) row.key = index;
  forget(list);
}

/** Adds a blank row at the end of a list or map, and returns it. */
export function addRow(list: ListNode): FormNode {
  // An entry's controls are named after its stored key, so a new entry needs a stand-in.
  const taken = new Set([...list.children.map(({ key }) => key), ...list.storedRows.map(([key]) => key)]);
  let number = 1;
  while (taken.has(`new${number}`)) number++;
  const row = createRow(list, isMap(list) ? `new${number}` : list.children.length);
  setRows(list, [...list.children, row]);
  return row;
}

export function removeRow(list: ListNode, index: number): void {
  setRows(list, list.children.toSpliced(index, 1));
}

/** Moves a row, and with it the stored values of its hidden fields. A move past either end does nothing. */
export function moveRow(list: ListNode, from: number, to: number): void {
  const row = list.children[from];
  if (row && list.children[to]) setRows(list, list.children.toSpliced(from, 1).toSpliced(to, 0, row));
}

/** Makes the controls of a closed or removed group. */
export function openGroup(group: GroupNode): void {
  if (group.state !== 'open') fillGroup(group);
  forget(group);
}

/** Leaves a group with no value. Opening it again brings back what was stored. */
export function removeGroup(group: GroupNode): void {
  group.state = 'removed';
  group.children = [];
  forget(group);
}
