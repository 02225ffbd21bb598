import { conditionHolds, createIssue, type DataRecord, setOwn } from 'omnischema';
import { baseOf } from '../model/build.js';
import { isMap } from '../model/edit.js';
import {
  type EntryNode,
  type FormNode,
  type GroupNode,
  isNothing,
  type ListNode,
  ancestry,
  type Reading,
  type UnionNode,
} from '../model/nodes.js';
import { isRest, mergeRest } from '../model/rest.js';
import { fitsField, drawnField } from '../model/fields.js';
import { confirmedBy, isAskedForNo, readInput } from './input.js';
import { applies } from './live.js';
import { onlyValueOf } from '../model/notation.js';

function combine(value: unknown, parts: readonly Reading[]): Reading {
  return {
    value,
    isTouched: parts.some((part) => part.isTouched),
    isFilled: parts.some((part) => part.isFilled),
    isEmptied: parts.some((part) => part.isEmptied),
  };
}

/** True if a node was left wholly blank. What was stored blank and never touched is still a value. */
export function isVacant(node: FormNode): boolean {
  const { isFilled, isEmptied, isTouched } = read(node);
  return !isFilled && (isEmptied || (!isTouched && isNothing(node.stored)));
}

const isStoredNull = (node: FormNode): boolean => node.stored === null && !read(node).isTouched;
const holdsValue = (node: FormNode): boolean => !isVacant(node) || isStoredNull(node);

/** What a node gives its record: `undefined` for no value. */
export function valueOf(node: FormNode): unknown {
  const { field, stored } = node;
  const { value, isTouched } = read(node);
  if (node.isReadOnly || (!node.parent && isStoredNull(node))) return stored;
  const original = node.kind === 'input' && confirmedBy(node);
  // Leaving the confirmation of a new value blank must not skip the comparison.
  if (original && isVacant(node)) return read(original).isTouched ? '' : undefined;
  if (!isVacant(node) || (node.kind === 'input' && isAskedForNo(node))) return value;
  const canBeLeftOut = !field.isRequired || field.default !== undefined;
  if (!isTouched && (canBeLeftOut || (stored === null && field.nullable))) return stored;
  // With no value, a list or map that has a default would get its rows back.
  const staysEmpty = field.kind === 'list' ? !field.validation.minItems : field.default !== undefined;
  if (node.kind === 'list' && isTouched && staysEmpty) return value;
  if (field.nullable) return null;
  return canBeLeftOut ? undefined : value;
}

function readTuple(node: GroupNode): Reading {
  const { children } = node;
  const beyond = ((baseOf(node) ?? []) as unknown[]).slice(children.length);
  // An imported tuple may end early, which only its own validator can tell.
  const mayEndEarly = beyond.length === 0 && ancestry(node).some(({ field }) => field.judge);
  const length = mayEndEarly ? children.findLastIndex(holdsValue) + 1 : children.length;
  return combine([...children.slice(0, length).map(valueOf), ...beyond], children.map(read));
}

function readRecord(node: GroupNode): Reading {
  // Starting from the stored record is what keeps the fields that have no control.
  const base = baseOf(node) ?? {};
  const record: DataRecord = { ...base };
  const readings: Reading[] = [];
  for (const child of node.children) {
    if (child.isReadOnly) continue;
    const { name } = child.field;
    if (!applies(child)) {
      // The core drops it too, but the validator of an imported schema would not.
      if (conditionHolds(child.field, base)) delete record[name];
      continue;
    }
    const value = valueOf(child);
    if (isRest(child)) mergeRest(record, child, value);
    else if (value === undefined) delete record[name];
    else setOwn(record, name, value);
    readings.push(read(child));
  }
  return combine(record, readings);
}

function readGroup(node: GroupNode): Reading {
  const isTuple = drawnField(node.field).kind === 'tuple';
  if (node.state === 'open') return isTuple ? readTuple(node) : readRecord(node);
  const isStored = !isNothing(node.stored);
  const isKept = isStored && node.state === 'closed';
  const isGone = isStored && !isKept;
  return {
    value: isKept ? node.stored : isTuple ? [] : {},
    isTouched: isGone,
    isFilled: isKept,
    isEmptied: isGone,
  };
}

/** The rows that are not left wholly blank. */
export function keptRows({ children }: ListNode): FormNode[] {
  return children.filter(holdsValue);
}

export function entryKey({ children: [key] }: EntryNode): string {
  return (read(key).value as string | undefined) ?? '';
}

function readList(node: ListNode): Reading {
  const rows = keptRows(node);
  const rowValue = (row: FormNode): unknown => (isVacant(row) ? row.stored : read(row).value);
  const value = isMap(node)
    ? Object.fromEntries(
        rows
          .map((row) => [entryKey(row as EntryNode), rowValue(row)])
          .filter(([, item]) => item !== undefined),
      )
    : rows.map(rowValue);
  const isTouched =
    rows.length !== node.storedRows.length ||
    rows.some((row, index) => row.origin !== index || read(row).isTouched);
  return { value, isTouched, isFilled: rows.length > 0, isEmptied: isTouched && rows.length === 0 };
}

function readEntry({ children: [key, item] }: EntryNode): Reading {
  const isBlanked = isVacant(item) && read(item).isTouched;
  const value = item.field.nullable && isVacant(item) ? null : read(item).value;
  const reading = combine(value, [read(key), read(item)]);
  return isBlanked && !read(key).isTouched && value !== null ? { ...reading, isFilled: false } : reading;
}

function readUnion({ children: [picker, member], field, stored, form }: UnionNode): Reading {
  const reading = read(member);
  if (!read(picker).isTouched) return reading;
  // Choosing a kind of record or list is an answer in itself, as is a kind that has one value.
  const isFilled = reading.isFilled || member.kind !== 'input' || onlyValueOf(member.field) !== undefined;
  const changed = { value: reading.value, isTouched: true, isFilled, isEmptied: !isFilled };
  if (isFilled || isNothing(stored)) return changed;
  // The blank control of another kind was never emptied, so it does not delete the stored value.
  const issues = [createIssue(field, 'required', [], {}, form.translate)];
  return { ...changed, isFilled: true, isEmptied: false, issues };
}

function readParent(node: Exclude<FormNode, { kind: 'input' }>): Reading {
  if (node.kind === 'entry') return readEntry(node);
  const reading =
    node.kind === 'group' ? readGroup(node) : node.kind === 'list' ? readList(node) : readUnion(node);
  if (reading.isTouched) return reading;
  // What it shows of a default is nobody's entry, and a stored value that it could not show is not lost.
  if (isNothing(node.stored)) return { ...reading, isFilled: false };
  const isShown = node.kind === 'union' || (node.kind === 'group' && fitsField(node.field, node.stored));
  return isShown ? reading : { ...reading, value: node.stored };
}

/** What has been entered at and below a node. After an edit, only the path to it is read again. */
export function read(node: FormNode): Reading {
  if (node.cache.reading) return node.cache.reading;
  let reading = node.kind === 'input' ? readInput(node) : readParent(node);
  if (node.isReplaced && !reading.isTouched)
    reading = { ...reading, isTouched: true, isEmptied: isNothing(node.stored) };
  return (node.cache.reading = reading);
}

/** True if anything at or below a node differs from what was stored. */
export const isDirty = (node: FormNode): boolean => read(node).isTouched;
