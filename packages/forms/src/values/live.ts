import {
  conditionHolds,
  type DataRecord,
  type Field,
  getOwn,
  resolveCurrency,
  type ScalarField,
  setOwn,
} from 'omnischema';
import { baseOf } from '../model/build.js';
import { isMap } from '../model/edit.js';
import { ancestry, type EntryNode, type FormNode, type GroupNode, isNothing } from '../model/nodes.js';
import { isRest, mergeRest } from '../model/rest.js';
import { defaultOf, parseField, drawnField } from '../model/fields.js';
import { entryKey, keptRows, read, valueOf } from './reading.js';

function holds(field: Field, fields: readonly Field[], record: DataRecord): boolean {
  const sibling = field.when && fields.find(({ name }) => name === field.when?.field);
  return !sibling || (conditionHolds(field, record) && holds(sibling, fields, record));
}

/** A field with `currency: { field }` as it is with what the groups around `node` hold now. Any other field itself. */
export function withCurrency(field: Field, node: FormNode): Field {
  const name = (field as ScalarField).currencyField;
  if (name === undefined) return field;
  const records = ancestry(node).map((group) => {
    const source = group.kind === 'group' && group.fields.find((other) => other.name === name);
    if (!source) return undefined;
    // The group's whole record would need the very amount that is being read.
    const control = !source.calculate && group.children.find((child) => child.field === source);
    const value = control
      ? liveValue(control)
      : (getOwn(baseOf(group) ?? {}, name) ?? defaultOf(source, node.form));
    return value && { [name]: value };
  });
  return resolveCurrency(field, records);
}

function calculated(field: Field, record: DataRecord, group: GroupNode): unknown {
  try {
    return parseField(withCurrency(field, group), field.calculate?.(record), group.form).data;
  } catch {
    // A calculation is written for whole records, and this one may be half filled in.
    return undefined;
  }
}

/** A group's values as parsing would give them, whether or not the group as a whole is blank. */
function liveRecord(group: GroupNode): DataRecord {
  if (group.cache.live) return group.cache.live as DataRecord;
  const { fields, form } = group;
  const base = baseOf(group) ?? {};
  const record: DataRecord = { ...base };
  const nodes = new Map(group.children.map((child) => [child.field, child]));
  const put = (field: Field, value: unknown): void => {
    if (value === undefined) delete record[field.name];
    else setOwn(record, field.name, value);
  };
  const putGiven = (): void => {
    for (const field of fields) {
      const node = nodes.get(field);
      if (!field.calculate)
        put(field, node ? liveValue(node) : (getOwn(base, field.name) ?? defaultOf(field, form)));
    }
    for (const field of fields) if (!holds(field, fields, record)) put(field, undefined);
  };
  const rest = group.children.find(isRest);
  if (rest) mergeRest(record, rest, liveValue(rest));
  putGiven();
  const calculations = fields.filter((field) => field.calculate);
  for (const field of calculations)
    put(field, holds(field, fields, record) ? calculated(field, record, group) : undefined);
  // A condition may look at a calculated value.
  if (calculations.length > 0) putGiven();
  return (group.cache.live = record);
}

function workOutLiveValue(node: FormNode): unknown {
  const value = node.parent?.kind === 'entry' ? read(node.parent).value : valueOf(node);
  if (node.parent && isNothing(value) && !(value === null && node.field.nullable)) {
    return parseField(node.field, undefined, node.form).data ?? (node.field.kind === 'list' ? [] : undefined);
  }
  if (value === null || node.isReadOnly) return value;
  if (node.kind === 'input') return read(node).issues ? undefined : value;
  if (node.kind === 'group') {
    if (node.state !== 'open') return value;
    return drawnField(node.field).kind === 'tuple' ? node.children.map(liveValue) : liveRecord(node);
  }
  if (node.kind !== 'list') return liveValue(node.children[1]);
  const rows = keptRows(node);
  return isMap(node)
    ? Object.fromEntries(rows.map((row) => [entryKey(row as EntryNode), liveValue(row)]))
    : rows.map(liveValue);
}

const liveValues = new WeakMap<FormNode['cache'], unknown>();

/**
 * A node's value as things stand, with defaults, conditions and calculations applied. What cannot be read is left
 * out. The result keeps its identity until something at or below the node is edited.
 */
export function liveValue(node: FormNode): unknown {
  const { field, parent, cache } = node;
  if (field.calculate && parent?.kind === 'group') return getOwn(liveRecord(parent), field.name);
  if (!liveValues.has(cache)) liveValues.set(cache, workOutLiveValue(node));
  return liveValues.get(cache);
}

/** False while a field's `when` does not hold. It is then not shown, and what it holds is dropped. */
export function applies({ field, parent }: FormNode): boolean {
  return !field.when || parent?.kind !== 'group' || holds(field, parent.fields, liveRecord(parent));
}

/** False for a node that was removed, belongs to another kind of its union, or is hidden by a condition. */
export function isOnPage(node: FormNode): boolean {
  const { parent } = node;
  return !parent || ((parent.children as FormNode[]).includes(node) && applies(node) && isOnPage(parent));
}
