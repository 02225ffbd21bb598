import isEqual from 'lodash/isEqual.js';
import {
  applies,
  type FormNode,
  type InputNode,
  isDirty,
  keptRows,
  liveValue,
  nameOf,
  type ParentNode,
  setSpelling,
} from 'omnischema/forms';
import { controlsIn, type Posted } from '../form/posted.js';
import { type Baseline, digestOf, isUnseen, partOf, slotsIn, slotsOf } from './baseline.js';

/** A form refuses a name with more steps. */
const MOST_NAME_STEPS = 100;

/** The slot in the baseline that a row on the page came from, if it is not new. */
export function originOf(row: FormNode, list: Baseline | undefined): string | undefined {
  const slot = row.kind === 'entry' ? row.key : row.origin;
  return slot === undefined || partOf(list, slot) === undefined ? undefined : String(slot);
}

function showsSame(typed: InputNode, stored: InputNode): boolean {
  if (digestOf(typed.text) === digestOf(stored.text)) return true;
  if (typed.text === '' && typeof typed.field.default === 'function') return true;
  // A blank control has its default for a value, even in a group that is not stored at all.
  if (stored.text === '') return typed.text.trim() === '';
  const value = liveValue(typed);
  return (value !== undefined || typed.text.trim() === '') && isEqual(value, liveValue(stored));
}

/** Rows are compared by position and entries by their keys, both as they would be saved. */
export function savedSlotsOf(node: ParentNode): Map<string, FormNode> {
  if (node.kind !== 'list') return slotsOf(node);
  return new Map(
    keptRows(node).map((row, index) => [row.kind === 'entry' ? row.children[0].text : String(index), row]),
  );
}

/** A posted form, read without its record, so that it holds what the page held and nothing else. */
export class Submission {
  readonly root: FormNode;
  readonly #names = new Set(['']);

  constructor(root: FormNode, posted: Posted) {
    this.root = root;
    // A control of the application's own may have posted machine format, where a baseline has the usual spelling.
    for (const control of controlsIn(root)) setSpelling(control);
    for (const [name] of posted) {
      const steps = name.replace(/^\$\w+:/, '').split('.', MOST_NAME_STEPS);
      for (const index of steps.keys()) this.#names.add(steps.slice(0, index + 1).join('.'));
    }
  }

  /** False for what the page did not draw, such as a field whose condition did not hold. */
  has(node: FormNode): boolean {
    return !node.isReadOnly && this.#names.has(nameOf(node).replace(/^\$\w+:/, ''));
  }

  /** Whether the person changed anything at or below a node. */
  isEdited(node: FormNode, base: Baseline | undefined): boolean {
    if (!this.has(node)) return false;
    if (base === undefined) return isDirty(node);
    if (node.kind === 'input') return digestOf(node.text) !== base;
    if (node.kind === 'group' && node.state === 'removed') return slotsIn(base).length > 0;
    if (node.kind !== 'list')
      return [...slotsOf(node)].some(([slot, child]) => this.isEdited(child, partOf(base, slot)));
    const kept = node.children.flatMap((row) => originOf(row, base) ?? []);
    const isMap = node.children[0]?.kind === 'entry';
    if (isMap ? kept.length !== slotsIn(base).length : !isEqual(kept, slotsIn(base))) return true;
    return node.children.some((row) => {
      const origin = originOf(row, base);
      return this.isEdited(row, origin === undefined ? undefined : partOf(base, origin));
    });
  }

  /** Whether a stored node holds what was submitted for it. Write-only values are passed over. */
  agrees(typed: FormNode, stored: FormNode): boolean {
    if (!this.has(typed) || isUnseen(typed) || typed.field.confirms !== undefined) return true;
    if (!applies(typed) && !applies(stored)) return true;
    if (typed.kind === 'input' || stored.kind === 'input')
      return typed.kind === 'input' && stored.kind === 'input' && showsSame(typed, stored);
    if (
      typed.kind === 'group' &&
      stored.kind === 'group' &&
      (typed.state !== 'open' || stored.state !== 'open')
    )
      return !isDirty(typed) && stored.state !== 'open';
    const [mine, theirs] = [savedSlotsOf(typed), savedSlotsOf(stored)];
    if (typed.kind === 'list' && mine.size !== theirs.size) return false;
    return [...mine].every(([slot, child]) => {
      const other = theirs.get(slot);
      return other !== undefined && this.agrees(child, other);
    });
  }
}
