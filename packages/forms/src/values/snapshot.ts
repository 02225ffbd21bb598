import { comparisonKey, getOwn, type Issue, isPlainObject } from 'omnischema';
import { baseOf, load, noteSecret, startingValue } from '../model/build.js';
import { plainRecord } from '../model/create-form.js';
import { isMap } from '../model/edit.js';
import type { EntryNode, FormNode, ListNode } from '../model/nodes.js';
import { furtherEntries, isRest } from '../model/rest.js';
import { isOnPage } from './live.js';
import { type NodeIssues, placeIssues } from './parse-form.js';
import { entryKey, keptRows } from './reading.js';

/** A form as it was when it was submitted, for an answer that comes after the user has gone on editing. */
export interface Snapshot {
  /** As `placeIssues`, with rows counted as they were. A control that has been edited or removed since gets none. */
  place(issues: readonly Issue[]): NodeIssues;
  /** Makes `record` the stored one, and keeps what has been edited since. */
  rebase(record: unknown): void;
}

type Copy = FormNode & { readonly source: FormNode };

function copyOf(source: FormNode): Copy {
  return {
    ...source,
    source,
    ...(source.kind !== 'input' && { children: source.children.map(copyOf) }),
  } as Copy;
}

const partOf = (value: unknown, key: unknown): unknown => getOwn(Object(value) as object, String(key));

/** A server may sort or drop rows, and then there is no telling which of its rows an edit belongs to. */
function hasRowsInPlace({ children }: ListNode, sent: unknown, stored: unknown): boolean {
  const rows = Object.entries(Object(sent) as object);
  const { field } = children[0] ?? {};
  return (
    rows.length === Object.keys(Object(stored) as object).length &&
    rows.every(([key, row]) => {
      const now = partOf(stored, key);
      const merged: unknown = isPlainObject(row) ? { ...(now as object), ...row } : row;
      return field && comparisonKey(field, merged) === comparisonKey(field, now);
    })
  );
}

function rebaseRows(list: ListNode, copy: ListNode, sent: unknown): void {
  const kept = keptRows(copy);
  list.storedRows = Object.entries(baseOf(list) ?? {});
  for (const row of copy.children as Copy[]) {
    const key = kept.includes(row) && isMap(list) ? entryKey(row as EntryNode) : String(kept.indexOf(row));
    const origin = list.storedRows.findIndex(([other]) => other === key);
    row.source.origin = origin < 0 ? undefined : origin;
    if (isMap(list) && origin >= 0) row.source.key = key;
    rebase(row, partOf(sent, key), partOf(list.stored, key));
  }
}

/** Gives a node the value that was `stored` for what it `sent`. Its nodes stay, and so the focus does too. */
function rebase(copy: Copy, sent: unknown, stored: unknown): void {
  const { source: node } = copy;
  const isEdited = node.cache !== copy.cache;
  const isAdrift = copy.kind === 'list' && (copy.isWriteOnly || !hasRowsInPlace(copy, sent, stored));
  if (node.stored !== copy.stored || (isEdited && isAdrift)) return;
  Object.assign(node, { stored, isReplaced: false, cache: {} });
  if (node.kind === 'input') {
    const { text, initialText } = node;
    load(node);
    if (text !== (copy as typeof node).text) Object.assign(node, { text, initialText });
  } else if (isAdrift) {
    load(node);
  } else if (node.kind === 'list') {
    rebaseRows(node, copy as ListNode, sent);
  } else if (node.kind === 'group') {
    const base = baseOf(node) ?? {};
    for (const field of node.fields) noteSecret(node.form, field, getOwn(base, field.name));
    for (const child of (copy as typeof node).children as Copy[]) {
      if (isRest(child))
        rebase(child, furtherEntries(node, Object(sent) as object), furtherEntries(node, base));
      else rebase(child, partOf(sent, child.key), partOf(base, child.key));
    }
  } else {
    const [head, value] = (copy as typeof node).children;
    const name = node.kind === 'union' ? Number(head.text) : stored === undefined ? undefined : node.key;
    rebase(head as Copy, name, name);
    rebase(value as Copy, sent, node.kind === 'union' ? startingValue(node) : stored);
  }
}

/**
 * Remembers a form whose record `sent` is being saved.
 *
 * @example
 * const snapshot = takeSnapshot(form, data);
 * snapshot.rebase(await save(data));
 */
export function takeSnapshot(root: FormNode, sent: unknown): Snapshot {
  const copy = copyOf(root);
  return {
    place(issues) {
      const placed = [...placeIssues(copy, issues)] as [Copy, Issue[]][];
      const isCurrent = ({ source, ...was }: Copy): boolean =>
        isOnPage(source) &&
        (source.kind !== 'input' ||
          (source.stored === was.stored && source.text === (was as typeof source).text));
      return new Map(placed.filter(([node]) => isCurrent(node)).map(([node, own]) => [node.source, own]));
    },
    rebase(record) {
      root.form.record = record;
      rebase(copy, sent, plainRecord(record));
    },
  };
}
