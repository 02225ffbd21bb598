import { load } from '../model/build.js';
import { forget, openGroup, removeGroup } from '../model/edit.js';
import { DEEPEST_NODE } from '../model/limits.js';
import { ancestry, type FormNode, type GroupNode, type ListNode } from '../model/nodes.js';
import { isFurtherKey, isRest } from '../model/rest.js';
import { decodeKey, MOST_VALUES, type Posted, TooLarge } from './body.js';
import { fillFile } from './fill-file.js';
import { enter, fillInput } from './fill-input.js';
import { fillList } from './fill-list.js';
import { fillUnion } from './fill-union.js';
import type { Filling } from './filling.js';

/** The further keys of a record share its name. Those of a page are its rows alone, and not, say, a token. */
function postedRest({ parent, storedRows }: ListNode, { marks, inner }: Posted): Posted {
  const rows = marks.get('rows')?.split('.', MOST_VALUES).map(decodeKey);
  const listed = new Set(rows ?? storedRows.map(([key]) => key));
  const isRow = (key: string): boolean =>
    listed.has(key) || (!rows && isFurtherKey(parent as GroupNode, key));
  return { values: [], marks, inner: new Map([...inner].filter(([key]) => isRow(key))) };
}

function fillGroup(node: GroupNode, posted: Posted, filling: Filling): void {
  const state = posted.marks.get('group');
  if (state === 'removed' && node.parent) return removeGroup(node);
  if (filling.isForDrawing && node.form.record === undefined && posted.marks.has('type')) {
    node.stored = { _type: posted.marks.get('type') };
    load(node);
  }
  if (!node.parent && posted.marks.has('step')) node.form.step = Number(posted.marks.get('step')) || 0;
  if (state === 'open' || posted.inner.size > 0) openGroup(node);
  for (const child of node.children) {
    if (!isRest(child)) fill(child, posted.inner.get(String(child.key)), filling);
    else if (!child.isReadOnly) fillNode(child, postedRest(child, posted), filling);
  }
}

/** Enters what was posted under a node's name. */
export function fillNode(node: FormNode, posted: Posted, filling: Filling): void {
  if (node.form.size > filling.ceiling || ancestry(node).length > DEEPEST_NODE) throw new TooLarge();
  if (node.kind === 'input') {
    const isLoneRoot = !node.form.namePrefix && ancestry(node).every(({ key }) => key === undefined);
    const { values, inner } = isLoneRoot
      ? { values: posted.inner.get('value')?.values ?? [], inner: new Map() }
      : posted;
    (node.notation === 'file' ? fillFile : fillInput)(node, { marks: posted.marks, values, inner }, filling);
  } else if (node.kind === 'entry') {
    const key = posted.marks.get('key');
    if (key !== undefined) enter(node.children[0], key);
    fillNode(node.children[1], posted, filling);
  } else if (node.kind === 'group') fillGroup(node, posted, filling);
  else if (node.kind === 'list') fillList(node, posted, filling, fill);
  else fillUnion(node, posted, filling, fillNode);
  forget(node);
}

/** Enters what was posted. The form's own nodes lead the way, so a name that no control has is never looked at. */
export function fill(node: FormNode, posted: Posted | undefined, filling: Filling): void {
  if (!posted || node.isReadOnly) return;
  fillNode(node, posted, filling);
  const verb = posted.marks.get('do');
  if (verb !== undefined) filling.request = { node, verb };
  if (posted.marks.has('focus')) filling.focus = node;
}
