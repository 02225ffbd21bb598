import type { Field } from 'omnischema';
import { createRow, DEEPEST_NODE } from '../model/build.js';
import { forget, isMap, openGroup, removeGroup, setRows, setText } from '../model/edit.js';
import {
  type FormNode,
  type GroupNode,
  type InputNode,
  type ListNode,
  lineOf,
  type UnionNode,
} from '../model/nodes.js';
import { isFurtherKey, isRest } from '../model/rest.js';
import { kindsOf, parseField, shapeOf } from '../model/shapes.js';
import { asText, decodeKey, MOST_VALUES, type Posted, TooLarge } from './body.js';

/** What filling a form has come across, apart from text. */
export interface Filling {
  /** The size that the form may not pass. */
  readonly ceiling: number;
  /** How many more rows may be made for which nothing was posted. Each costs its sender one byte. */
  spareRows: number;
  /** Controls that were sent twice, or as a file. */
  readonly unreadable: InputNode[];
  /** The button that was pressed, or the picker that was changed. */
  request?: { readonly node: FormNode; readonly verb: string };
  /** Where the last such request left the focus. */
  focus?: FormNode;
}

const ROW_INDEX = /^(?:0|[1-9]\d{0,14})$/;

function enter(node: InputNode, text: string): void {
  setText(node, text);
  node.initialText = node.text;
}

/** A hand-written box sends "on", and a hidden input in its place may send "false". */
function boxText(node: InputNode, text: string): string {
  const ticked = parseField(node.field, text, node.form, true).data;
  return text === '' || ticked === false ? '' : ticked === true ? 'true' : text;
}

/** The one text that was sent for a control. A hand-written box may follow a hidden input that says "unticked". */
function postedText(node: InputNode, values: readonly unknown[]): string | undefined {
  if (values.length > 2) return undefined;
  const [first, second] = values.map(asText);
  if (values.length < 2) return first;
  return node.notation === 'box' && first !== undefined && boxText(node, first) === '' ? second : undefined;
}

function fillInput(node: InputNode, { values, marks, inner }: Posted, filling: Filling): void {
  // The form may be drawn again without its record. These two marks then say what the record did.
  if (marks.has('secret') && node.form.record === undefined) node.hasSecret = node.notation === 'secret';
  if (marks.has('numeric')) node.hasNumericIds = true;
  const text = postedText(node, values);
  if (text === undefined) {
    if (values.length > 0 || inner.size > 0) filling.unreadable.push(node);
    else if (node.notation === 'box' && marks.has('box')) enter(node, '');
  } else {
    enter(node, node.notation === 'box' ? boxText(node, text) : text);
  }
}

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
  if (state === 'open' || posted.inner.size > 0) openGroup(node);
  for (const child of node.children) {
    if (!isRest(child)) fill(child, posted.inner.get(String(child.key)), filling);
    else if (!child.isReadOnly) fillNode(child, postedRest(child, posted), filling);
  }
}

/** The rows that were on the page, each with the key under which it was posted. */
function pageRows(list: ListNode, posted: Posted): [key: string, origin: number | undefined][] {
  const marked = posted.marks.get('rows');
  const stored = list.storedRows.map(([key], origin): [string, number] => [
    isMap(list) ? key : String(origin),
    origin,
  ]);
  if (marked === undefined) return stored;
  const steps = marked === '' ? [] : marked.split('.', MOST_VALUES + 1);
  const origins = new Map(stored);
  // Each stored row is handed out once, so its hidden values cannot be copied to another.
  const claimed = new Set<string>();
  return steps.flatMap((step, index) => {
    const isFirst = !claimed.has(step);
    claimed.add(step);
    if (!isMap(list)) return [[String(index), isFirst && ROW_INDEX.test(step) ? Number(step) : undefined]];
    return [[decodeKey(step), origins.get(decodeKey(step))]];
  });
}

function fillList(list: ListNode, given: Posted, filling: Filling): void {
  // A name that is repeated, as by a multiple select, gives a list of lone values whole.
  const isWhole =
    given.values.length > 0 && !isMap(list) && !given.marks.has('rows') && given.inner.size === 0;
  const inner = isWhole
    ? new Map(
        given.values.map((value, index) => [
          String(index),
          { values: [value], marks: new Map(), inner: new Map() },
        ]),
      )
    : given.inner;
  const rows = new Map(isWhole ? [] : pageRows(list, given));
  // Further rows follow in order, whatever their numbers, so a huge index makes one row.
  const further = [...inner.keys()].filter((key) => !rows.has(key) && (isMap(list) || ROW_INDEX.test(key)));
  for (const key of isMap(list) ? further : further.sort((a, b) => Number(a) - Number(b))) {
    rows.set(key, undefined);
  }

  const existing = new Map(list.children.map((row) => [row.origin, row]));
  const nodes = [...rows].map(([key, origin], index) => {
    const isConjured = !inner.has(key) && (origin === undefined || !existing.has(origin));
    if (list.form.size > filling.ceiling || (isConjured && --filling.spareRows < 0)) throw new TooLarge();
    const row =
      (origin !== undefined && existing.get(origin)) || createRow(list, isMap(list) ? key : index, origin);
    if (row.kind === 'entry' && origin === undefined && inner.has(key)) enter(row.children[0], key);
    return row;
  });
  setRows(list, nodes);
  for (const [index, key] of [...rows.keys()].entries())
    fill(nodes[index] as FormNode, inner.get(key), filling);
}

/** How well what was posted suits a kind, for a body that was not made from our page and so names none. */
function suitability(kind: Field, posted: Posted, node: UnionNode): number {
  const shape = shapeOf(kind);
  const takes = (field: Field | undefined, { values }: Posted): boolean =>
    !!field && (values.length === 0 || parseField(field, values[0], node.form, true).success);
  if (posted.inner.size === 0) return Number(takes(kind, posted));
  if (shape.kind !== 'object') return shape.kind === 'scalar' ? 0 : 0.5;
  return [...posted.inner].filter(([name, inner]) => takes(shape.schema.getField(name), inner)).length;
}

function fillUnion(node: UnionNode, posted: Posted, filling: Filling): void {
  const [picker] = node.children;
  const chosen = posted.marks.get('kind');
  const drawn = posted.marks.get('drawn') ?? chosen;
  if (drawn === undefined) {
    const scores = kindsOf(node.field).map((kind) => suitability(kind, posted, node));
    const best = Math.max(...scores);
    if (scores[Number(picker.text)] !== best) enter(picker, String(scores.indexOf(best)));
  } else {
    enter(picker, drawn);
  }
  const shown = picker.text;
  if (chosen !== undefined) enter(picker, chosen);
  // The controls that were posted belong to the kind that was drawn, so a new kind must be drawn first.
  if (picker.text === shown) fillNode(node.children[1], posted, filling);
  else filling.request ??= { node, verb: 'refresh' };
}

function fillNode(node: FormNode, posted: Posted, filling: Filling): void {
  if (node.form.size > filling.ceiling || lineOf(node).length > DEEPEST_NODE) throw new TooLarge();
  if (node.kind === 'input') {
    const isLoneRoot = !node.form.namePrefix && lineOf(node).every(({ key }) => key === undefined);
    const { values, inner } = isLoneRoot
      ? { values: posted.inner.get('value')?.values ?? [], inner: new Map() }
      : posted;
    fillInput(node, { marks: posted.marks, values, inner }, filling);
  } else if (node.kind === 'entry') {
    const key = posted.marks.get('key');
    if (key !== undefined) enter(node.children[0], key);
    fillNode(node.children[1], posted, filling);
  } else if (node.kind === 'group') fillGroup(node, posted, filling);
  else if (node.kind === 'list') fillList(node, posted, filling);
  else fillUnion(node, posted, filling);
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
