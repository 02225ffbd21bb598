import { createRow, fillGroup, load, memberOf } from './build.js';
import {
  type FormNode,
  type GroupNode,
  type InputNode,
  type ListNode,
  ancestry,
  nodesIn,
  type Spelling,
} from './nodes.js';
import { asDate, openingText } from './notation.js';
import { isTemporal, mayBeThousands, respell, usualSpelling } from './spelling.js';
import { kindsOf, drawnField } from './fields.js';

/** Forgets what was worked out for a node and those around it. Its siblings keep theirs, unless it is their currency. */
export function forget(node: FormNode): void {
  const { form, field, parent } = node;
  for (const next of ancestry(node)) next.cache = {};
  if (parent && form.currencyFields.has(field.name)) for (const next of nodesIn(parent)) next.cache = {};
}

export const isMap = (node: FormNode): boolean => drawnField(node.field).kind === 'map';

/** Records what a control now holds. For the picker of a union, this also replaces the union's member. */
export function setText(node: InputNode, text: string): void {
  const { parent, role } = node;
  if (node.isReadOnly || text === node.text) return;
  const isPicker = role === 'kind' && parent?.kind === 'union';
  if (isPicker && !kindsOf(parent.field).some((_, index) => text === String(index))) return;
  node.text = text;
  if (isPicker) parent.children = [node, memberOf(parent, node)];
  forget(node);
}

/**
 * Respells a number, date or time before it is drawn. A control of your own that shows and gives machine formats, such
 * as a slider, needs `'machine'`. Without a spelling, the node gets its usual one.
 */
export function setSpelling(node: InputNode, spelling: Spelling = usualSpelling(node)): void {
  if (spelling === node.spelling || (node.notation !== 'number' && !isTemporal(node))) return;
  const { text, storedText } = node;
  const isUnclear = mayBeThousands(node);
  node.spelling = spelling;
  node.storedText = openingText(node);
  node.text = node.initialText =
    text === storedText ? node.storedText : isUnclear ? text : respell(node, text);
}

/** Gives a node a value exactly, as if it had been stored. Any nodes inside it are made anew. */
export function setValue(node: FormNode, value: unknown): void {
  node.stored = node.kind === 'input' ? asDate(node, value) : value;
  node.isReplaced = true;
  load(node);
  forget(node);
}

export function setRows(list: ListNode, rows: FormNode[]): void {
  list.children = rows;
  if (!isMap(list)) for (const [index, row] of rows.entries()) row.key = index;
  forget(list);
}

/** An entry's controls are named after its stored key, so a new entry needs a stand-in. */
export function newEntryKey(map: ListNode, rows = map.children): string {
  const taken = new Set([...rows.map(({ key }) => key), ...map.storedRows.map(([key]) => key)]);
  let number = 1;
  while (taken.has(`new${number}`)) number++;
  return `new${number}`;
}

/** Adds a blank row at the end of a list or map, and returns it. */
export function addRow(list: ListNode): FormNode {
  const row = createRow(list, isMap(list) ? newEntryKey(list) : list.children.length);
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
