import isEqual from 'lodash/isEqual.js';
import {
  addRow,
  applies,
  type FormNode,
  type GroupNode,
  type ListNode,
  moveRow,
  openGroup,
  removeGroup,
  removeRow,
  setText,
} from 'omnischema/forms';
import { type Baseline, baselineOf, isUnseen, partOf, slotsIn, slotsOf, storedChildren } from './baseline.js';
import { type Change, quote } from './changes.js';
import { matchRows } from './match-rows.js';
import { originOf, type Submission, savedSlotsOf } from './submission.js';

type Base = Baseline | undefined;

function arrangeRows(list: ListNode, rows: readonly FormNode[]): void {
  const wanted = new Set(rows);
  for (const [index, row] of [...list.children.entries()].reverse())
    if (!wanted.has(row)) removeRow(list, index);
  for (const [index, row] of rows.entries())
    if (list.children[index] !== row) moveRow(list, list.children.indexOf(row), index);
}

/** The stored rows of a list, by the slots that they had in the baseline. */
function survivorsOf(list: ListNode, base: Base): Map<string, FormNode> {
  const rows = storedChildren(list);
  if (rows[0]?.kind === 'entry')
    return new Map([...slotsOf(list, rows)].filter(([slot]) => partOf(base, slot) !== undefined));
  const before = slotsIn(base).map((slot) => partOf(base, slot) as Baseline);
  const matches = matchRows(
    before,
    rows.map((row) => baselineOf(row)),
  );
  return new Map([...matches].map(([from, to]) => [String(from), rows[to] as FormNode]));
}

const isAscending = (slots: readonly (string | undefined)[]): boolean =>
  slots.every(
    (slot, index) => index === 0 || Number(slot ?? Infinity) >= Number(slots[index - 1] ?? Infinity),
  );

function theyChanged(theirs: FormNode, base: Base): boolean {
  if (theirs.isReadOnly || isUnseen(theirs)) return false;
  return base === undefined ? (theirs.stored ?? null) !== null : !isEqual(base, baselineOf(theirs));
}

/**
 * A three-way merge. It replays what a person did to an older page ("mine") on the form of the record as it is now
 * ("theirs"), so every stored row keeps its own hidden values. Where both changed one control, mine wins.
 */
export class Merge {
  readonly changes: Change[] = [];
  /** The node of the merged form that each submitted node became. */
  readonly counterparts = new Map<FormNode, FormNode>();
  readonly #submission: Submission;
  readonly #conditionals: { mine: FormNode; theirs: FormNode; base: Base; lost: Change | false }[] = [];

  constructor(submission: Submission, base: Base, theirs: FormNode) {
    this.#submission = submission;
    this.#merge(submission.root, base, theirs);
    this.#checkConditions();
  }

  #note(kind: Change['kind'], node: FormNode, quoted: FormNode | false = node): void {
    this.changes.push({ kind, node, quotes: quoted ? quote(quoted) : [] });
  }

  #merge(mine: FormNode | undefined, base: Base, theirs: FormNode): void {
    const submission = this.#submission;
    const isChanged = theyChanged(theirs, base);
    if (mine && theirs.field.when) {
      const lost = isChanged && { kind: 'switchedOff' as const, node: theirs, quotes: quote(theirs) };
      this.#conditionals.push({ mine, theirs, base, lost });
    }
    if (!mine || !submission.has(mine)) {
      if (isChanged) this.#note('changed', theirs);
      return;
    }
    this.counterparts.set(mine, theirs);
    if (isChanged && submission.agrees(mine, theirs)) return this.#copy(mine, theirs, true);
    if (mine.kind === 'list' && theirs.kind === 'list') return this.#mergeRows(mine, base, theirs);
    if (mine.kind !== 'input' && theirs.kind !== 'input' && haveSameParts(mine, base, theirs)) {
      const own = slotsOf(mine);
      for (const [slot, child] of slotsOf(theirs)) this.#merge(own.get(slot), partOf(base, slot), child);
      return;
    }
    const isEdited = isUnseen(mine) || submission.isEdited(mine, base);
    if (isChanged) this.#note(isEdited ? 'bothChanged' : 'changed', theirs);
    if (isEdited) this.#copy(mine, theirs);
  }

  #mergeRows(mine: ListNode, base: Base, theirs: ListNode): void {
    const submission = this.#submission;
    const stored = storedChildren(theirs);
    const survivors = survivorsOf(theirs, base);
    const slotByRow = new Map([...survivors].map(([slot, row]) => [row, slot]));
    const added = new Set(stored.filter((row) => !slotByRow.has(row)));
    const origins = mine.children.map((row) => originOf(row, base));

    const rows = mine.children.flatMap((row, index) => {
      const origin = origins[index];
      const rowBase = origin === undefined ? undefined : partOf(base, origin);
      const survivor = origin === undefined ? undefined : survivors.get(origin);
      if (survivor) {
        this.#merge(row, rowBase, survivor);
        return survivor;
      }
      if (origin !== undefined && !submission.isEdited(row, rowBase)) {
        this.#note('removed', theirs, row);
        return [];
      }
      // An earlier press of Save may have stored this very row.
      const twin = [...added].find((other) => submission.agrees(row, other));
      const target = twin ?? addRow(theirs);
      added.delete(target);
      this.#copy(row, target, twin !== undefined);
      if (origin !== undefined && !twin) this.#note('removedByThem', target, false);
      return target;
    });

    for (const [slot, row] of survivors)
      if (!origins.includes(slot) && theyChanged(row, partOf(base, slot)))
        this.#note('removedByMe', theirs, row);
    for (const row of added) this.#note('added', row);

    const isOrdered = (row: FormNode | undefined): boolean => row?.kind !== 'entry';
    const kept = new Set([...rows, ...added]);
    const inTheirOrder = [...new Set([...stored.filter((row) => kept.has(row)), ...rows])];
    const iMoved = isOrdered(rows[0]) && !isAscending(origins);
    const theyMoved = isOrdered(rows[0]) && !isAscending(stored.flatMap((row) => slotByRow.get(row) ?? []));
    const shared = inTheirOrder.filter((row) => !added.has(row));
    if (theyMoved && rows.some((row, index) => row !== shared[index]))
      this.#note(iMoved ? 'bothMoved' : 'moved', theirs, false);
    arrangeRows(theirs, iMoved ? [...kept] : inTheirOrder);
  }

  /** Makes a node show what was submitted. If it `agrees` already, only what cannot be compared is entered. */
  #copy(mine: FormNode, target: FormNode | undefined, agrees = false): void {
    if (!target || !this.#submission.has(mine)) return;
    this.counterparts.set(mine, target);
    if (mine.kind === 'input') {
      const wasCompared = !isUnseen(mine) && mine.field.confirms === undefined && applies(target);
      if (target.kind !== 'input' || (agrees && wasCompared)) return;
      setText(target, mine.text);
      target.needsRetyping = mine.needsRetyping;
    } else if (mine.kind === 'list') {
      if (target.kind === 'list') this.#copyRows(mine, target, agrees);
    } else if (mine.kind === 'group' && mine.state !== 'open') {
      if (mine.state === 'removed' && target.kind === 'group') removeGroup(target);
    } else if (target.kind !== 'input') {
      if (target.kind === 'group') openGroup(target);
      // Copying a union's picker replaces its member, so the slots are looked up afresh.
      for (const [slot, child] of slotsOf(mine)) this.#copy(child, slotsOf(target).get(slot), agrees);
    }
  }

  #copyRows(mine: ListNode, target: ListNode, agrees: boolean): void {
    // Other rows than the same ones must not hand over their hidden values.
    const existing = agrees ? savedSlotsOf(target) : new Map<string, FormNode>();
    const slotByRow = new Map([...savedSlotsOf(mine)].map(([slot, row]) => [row, slot]));
    const rows = mine.children.map((row) => {
      const slot = slotByRow.get(row);
      const other = (slot !== undefined && existing.get(slot)) || addRow(target);
      this.#copy(row, other, agrees && slot !== undefined);
      return other;
    });
    arrangeRows(target, rows);
  }

  /** A condition that one side changed can drop what the other side entered. */
  #checkConditions(): void {
    for (const { mine, theirs, base, lost } of this.#conditionals) {
      if (applies(theirs)) continue;
      const others = this.changes.filter(({ node }) => !isWithin(node, theirs));
      this.changes.splice(0, Infinity, ...others);
      const hasControl = mine.parent?.children.some(
        (sibling) => sibling.key === mine.field.when?.field && !sibling.isReadOnly,
      );
      // Without the record, a condition on a field that has no control cannot be worked out.
      const wasShown = applies(mine) || !hasControl;
      if (wasShown && this.#submission.isEdited(mine, base)) this.#note('typedInVain', theirs, mine);
      else if (lost && lost.quotes.length > 0) this.changes.push(lost);
    }
  }
}

const isWithin = (node: FormNode | undefined, outer: FormNode): boolean =>
  node !== undefined && (node === outer || isWithin(node.parent, outer));

/** Whether the two sides of a group, an entry or a union can be merged part by part. */
function haveSameParts(mine: FormNode, base: Base, theirs: FormNode): boolean {
  if (mine.kind === 'group') return mine.state === 'open' && (theirs as GroupNode).state === 'open';
  if (mine.kind !== 'union') return true;
  const kinds = [mine, theirs].map((side) => partOf(baselineOf(side), 0));
  return kinds.every((kind) => kind === partOf(base, 0));
}
