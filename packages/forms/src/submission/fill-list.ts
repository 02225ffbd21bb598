import { isWebFile } from 'omnischema/fields';
import { createRow } from '../model/build.js';
import { isMap, newEntryKey, setRows } from '../model/edit.js';
import { type FormNode, type ListNode, nodesIn } from '../model/nodes.js';
import { isVacant } from '../values/reading.js';
import {
  basisOf,
  contentOf,
  digestOf,
  type DrawnRow,
  hasBasis,
  parseBasis,
  readOnlyDigests,
  storedContents,
} from './basis.js';
import { decodeKey, type Posted, stepsOf, TooLarge } from './body.js';
import { isChosenFile } from './fill-file.js';
import { enter } from './fill-input.js';
import type { Fill, Filling } from './filling.js';
import { asRepeated, type KnownRows, type PlannedRow, realign, recognise, type StaleRow } from './realign.js';

const ROW_INDEX = /^(?:0|[1-9]\d{0,14})$/;

/** The rows that were on the page, each with the key under which it was posted. */
function pageRows(list: ListNode, posted: Posted): [key: string, origin: number | undefined][] {
  const marked = posted.marks.get('rows');
  const stored = list.storedRows.map(([key], origin): [string, number] => [
    isMap(list) ? key : String(origin),
    origin,
  ]);
  if (marked === undefined) return stored;
  const steps = stepsOf(marked);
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

/** The rows of a post, by key, with the stored row that each stands for; and what was posted for each. */
function postedRows(list: ListNode, given: Posted): [Map<string, number | undefined>, Posted['inner']] {
  // A name that is repeated, as by a multiple select, gives a list of scalars whole.
  const values = given.values.filter((value) => !isWebFile(value) || isChosenFile(value));
  const isWhole = values.length > 0 && !isMap(list) && !given.marks.has('rows') && given.inner.size === 0;
  const inner = isWhole
    ? new Map(
        values.map((value, index) => [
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
  return [rows, inner];
}

interface StaleBasis {
  readonly rows: readonly DrawnRow[];
  readonly known: KnownRows;
}

/** What a post's `basis` says, if its page was drawn from other rows than are stored now. */
function staleBasis(list: ListNode, basis: string | undefined): StaleBasis | undefined {
  // With nothing stored, there is nothing to overwrite or to mix up.
  if (basis === undefined || list.stored === undefined || !hasBasis(list)) return undefined;
  const current = basisOf(list) ?? '';
  if (basis === current) return undefined;
  const [rows, now] = [parseBasis(basis), parseBasis(current)];
  const known = recognise(rows, readOnlyDigests(list));
  // Read-only values count only where they show a move: a view may lack them, and a server may change them.
  const isCurrent =
    rows.length === now.length &&
    rows.every(
      ({ key, digest }, at) =>
        key === now[at]?.key && digest === now[at].digest && (known.get(at) ?? at) === at,
    );
  return isCurrent ? undefined : { rows, known };
}

/** Plans the rows of a post whose `basis` is not that of the stored rows. `draft` fills a row of no origin. */
function planStale(
  list: ListNode,
  rows: Map<string, number | undefined>,
  basis: StaleBasis,
  filling: Filling,
  draft: (key: string) => FormNode,
): PlannedRow[] {
  const drawn = basis.rows.map(({ digest }) => digest);
  const entries = new Map(basis.rows.map(({ key }, at) => [key, at]));
  const stored = storedContents(list);
  // Drafts of the stored rows add nothing to the form.
  filling.ceiling += [...nodesIn(list)].length;
  const stale = [...rows].map(([key, origin]): StaleRow => {
    const drawnAt = isMap(list) ? entries.get(key) : origin;
    const row = draft(key);
    const content = contentOf(row);
    const isKept = !isVacant(row) || (drawnAt !== undefined && drawn[drawnAt] === digestOf(content));
    return { key, drawnAt, content: isKept ? content : undefined };
  });
  const repeated = asRepeated(stale, stored, basis.known);
  if (!repeated) filling.refusals.set(list, 'rowsChanged');
  return repeated ?? realign(stale, drawn, stored, basis.known);
}

export function fillList(list: ListNode, given: Posted, filling: Filling, fill: Fill): void {
  const [rows, inner] = postedRows(list, given);
  const existing = new Map(list.children.map((row) => [row.origin, row]));
  const makeRow = ({ key, origin }: PlannedRow, index = 0): FormNode => {
    const stored = origin === undefined ? undefined : existing.get(origin);
    const isPosted = key !== undefined && inner.has(key);
    if (list.form.size > filling.ceiling || (!isPosted && !stored && --filling.spareRows < 0))
      throw new TooLarge();
    const row = stored ?? createRow(list, isMap(list) ? (key as string) : index, origin);
    if (row.kind === 'entry' && origin === undefined && isPosted) enter(row.children[0], key);
    return row;
  };
  const fillRow = (row: FormNode, key: string | undefined, into: Filling): FormNode => {
    const posted = key === undefined ? undefined : inner.get(key);
    if (posted) fill(row, posted, into);
    return row;
  };
  const draft = (key: string): FormNode =>
    fillRow(makeRow({ key, origin: undefined }), key, {
      ...filling,
      refusals: new Map(),
      refusedFiles: new Map(),
    });

  list.postedBasis = given.marks.get('basis');
  const stale = staleBasis(list, list.postedBasis);
  const planned = stale
    ? planStale(list, rows, stale, filling, draft)
    : [...rows].map(([key, origin]) => ({ key, origin }));
  const nodes = planned.map(makeRow);
  if (stale && isMap(list)) {
    // An entry that has lost its stored row must not be named after one.
    const storedKeys = new Set<unknown>(list.storedRows.map(([key]) => key));
    for (const row of nodes)
      if (row.origin === undefined && storedKeys.has(row.key)) row.key = newEntryKey(list, nodes);
  }
  setRows(list, nodes);
  for (const [index, { key }] of planned.entries()) fillRow(nodes[index] as FormNode, key, filling);
}
