import {
  compileValue,
  type Field,
  getOwn,
  type ListField,
  type PathKey,
  type ScalarField,
  type Schema,
} from 'omnischema';
import { cached, isEmbedded, isSecret, isWriteOnly, memoize } from 'omnischema/fields';
import { kindField } from './kinds.js';
import { DEEPEST_NODE, EAGER_DEPTH, EAGER_SIZE, EAGER_TOP_SIZE, MOST_STARTING_ROWS } from './limits.js';
import { notationOf, openingText } from './notation.js';
import {
  type FormContext,
  type FormNode,
  type GroupNode,
  type InputNode,
  isNothing,
  type ListNode,
  ancestry,
  type ParentNode,
  type UnionNode,
} from './nodes.js';
import { furtherEntries, restField } from './rest.js';
import { accessOf, defaultOf, fitsField, kindsOf, parseField, partsOf, drawnField } from './fields.js';
import { usualSpelling } from './spelling.js';

const keyField = memoize(() => compileValue('String').root);

function nodeKind(field: Field): FormNode['kind'] {
  const drawn = drawnField(field);
  if (drawn.kind === 'union' || drawn.kind === 'list') return drawn.kind;
  if (drawn.kind === 'map') return 'list';
  return drawn.kind === 'tuple' || isEmbedded(drawn) ? 'group' : 'input';
}

/** A stored secret may be a hash, which its own field would refuse. */
export function noteSecret(form: FormContext, field: Field, stored: unknown): void {
  if (typeof stored === 'string' && isSecret(field)) form.storedPasswords.push(stored);
}

export function createNode(
  form: FormContext,
  parent: ParentNode | undefined,
  field: Field,
  key: PathKey | undefined,
  stored: unknown,
  kind = nodeKind(field),
  role: InputNode['role'] = 'value',
): FormNode {
  const isLocked = parent && !parent.parent && form.readOnly?.includes(key as string);
  const isReadOnly = !!parent?.isReadOnly || !!isLocked || accessOf(field) !== 'write';
  const node = {
    id: form.size++,
    kind,
    form,
    parent,
    field,
    key,
    stored,
    isReadOnly,
    isWriteOnly: role === 'value' && (!!parent?.isWriteOnly || isWriteOnly(field)),
    cache: {},
  } as FormNode;
  if (node.kind === 'input') {
    Object.assign(node, { role, notation: notationOf(node) });
    node.spelling = usualSpelling(node);
    const { currencyField } = drawnField(field) as ScalarField;
    if (currencyField) form.currencyFields.add(currencyField);
  }
  load(node);
  return node;
}

export const startingValue = ({ field, stored, form }: FormNode): unknown =>
  stored === undefined ? defaultOf(field, form) : stored;

/** What a container's children start from: its stored value, or else its default. */
export function baseOf(node: FormNode): object | undefined {
  const base = startingValue(node);
  return fitsField(node.field, base) ? (base as object) : undefined;
}

/** True for a record inside another of its own schema. */
export function isRecursive(node: FormNode): boolean {
  // A schema given other options by `with` is another object, with the same fields.
  const fieldsOf = ({ field }: FormNode): unknown => (drawnField(field).schema as Schema | undefined)?.fields;
  const isAlike = (outer: FormNode): boolean => outer.kind === 'group' && fieldsOf(outer) === fieldsOf(node);
  return isEmbedded(drawnField(node.field)) && ancestry(node).slice(1).some(isAlike);
}

/** True if a node lies too deep to be drawn, or its stored value is one that contains itself. */
function isEndless(node: FormNode): boolean {
  const outer = ancestry(node).slice(1);
  const repeats = ({ kind, stored }: FormNode): boolean => kind === node.kind && stored === node.stored;
  return outer.length > DEEPEST_NODE || (!isNothing(node.stored) && outer.some(repeats));
}

function startsOpen(node: GroupNode): boolean {
  const { field, parent, stored, form } = node;
  if (isEndless(node)) return false;
  // The root and rows have been asked for already.
  const holder = parent?.kind === 'union' ? parent.parent : parent;
  if (!isNothing(stored) || holder?.kind !== 'group') return true;
  const depth = ancestry(node).length - 1;
  const isNear = depth < EAGER_DEPTH || (field.isRequired && parent === holder);
  return isNear && form.size < (depth > 1 ? EAGER_SIZE : EAGER_TOP_SIZE) && !isRecursive(node);
}

export function fillGroup(node: GroupNode): void {
  const base = baseOf(node) ?? {};
  const drawn = drawnField(node.field);
  const declared = partsOf(node.field).flatMap((part) =>
    part.kind === 'object' ? part.schema.kindOf(base).fields : [],
  );
  // Where the parts of an `allOf` declare a name twice, the stricter access wins.
  const byName = new Map<string, Field>();
  for (const field of declared)
    if (!byName.has(field.name) || accessOf(field) !== 'write') byName.set(field.name, field);
  node.state = 'open';
  node.fields = drawn.kind === 'tuple' ? drawn.members : [...byName.values()];
  node.children = node.fields.flatMap((field, index) => {
    const key = drawn.kind === 'tuple' ? index : field.name;
    const stored = getOwn(base, String(key));
    if (accessOf(field) !== 'hidden') return createNode(node.form, node, field, key, stored);
    noteSecret(node.form, field, stored);
    return [];
  });
  const rest = restField(drawn);
  if (rest) node.children.push(createNode(node.form, node, rest, undefined, furtherEntries(node, base)));
}

/** A row under `key`, which holds the stored row at `origin` if there is one. */
export function createRow(list: ListNode, key: PathKey, origin?: number): FormNode {
  const { kind, item } = drawnField(list.field) as ListField | (Field & { item: Field });
  const stored = origin === undefined ? undefined : list.storedRows[origin]?.[1];
  const row = createNode(list.form, list, item, key, stored, kind === 'map' ? 'entry' : undefined);
  row.origin = origin;
  return row;
}

function fillList(node: ListNode): void {
  const { kind, required, validation } = drawnField(node.field);
  node.storedRows = isEndless(node) || node.isWriteOnly ? [] : Object.entries(baseOf(node) ?? {});
  node.children = node.storedRows.map(([key], index) => createRow(node, kind === 'map' ? key : index, index));
  const needsRows =
    kind === 'list' && node.field.isRequired && !node.isReadOnly && node.parent?.kind !== 'union';
  if (!needsRows || ancestry(node).length > EAGER_DEPTH || node.form.size > EAGER_SIZE) return;
  const count = Math.min(validation.minItems ?? Number(required === true), MOST_STARTING_ROWS);
  while (node.children.length < count) node.children.push(createRow(node, node.children.length));
}

function storedKind({ field, form }: UnionNode, value: unknown): number {
  if (isNothing(value)) return 0;
  const kinds = kindsOf(field);
  const exact = kinds.findIndex((kind) => parseField(kind, value, form).success);
  if (exact >= 0) return exact;
  // A record that has gone out of date is still drawn as the kind that it resembles most.
  const faults = kinds.map((kind) =>
    fitsField(kind, value) ? (parseField(kind, value, form).issues?.length ?? 0) : Infinity,
  );
  return faults.indexOf(Math.min(...faults));
}

/** The member that a union's picker names. Only the stored kind sees the stored value. */
export function memberOf(node: UnionNode, picker: InputNode): FormNode {
  const stored = picker.text === picker.storedText ? startingValue(node) : undefined;
  const kind = kindsOf(node.field)[Number(picker.text)] as Field;
  return cached(node.members, picker.text, () => createNode(node.form, node, kind, undefined, stored));
}

/** Sets a node's text or children from its stored value. */
export function load(node: FormNode): void {
  const { form, field } = node;
  if (node.kind === 'input') {
    node.text = node.storedText = node.initialText = openingText(node);
    node.hasSecret = (node.isWriteOnly || node.notation === 'secret') && !isNothing(node.stored);
    noteSecret(form, field, node.stored);
  } else if (node.kind === 'list') {
    fillList(node);
  } else if (node.kind === 'entry') {
    const key = createNode(
      form,
      node,
      keyField(field),
      undefined,
      node.stored === undefined ? undefined : node.key,
      'input',
      'key',
    );
    node.children = [key as InputNode, createNode(form, node, field, undefined, node.stored)];
  } else if (node.kind === 'union') {
    const kind = storedKind(node, startingValue(node));
    const picker = createNode(form, node, kindField(field), undefined, kind, 'input', 'kind') as InputNode;
    node.members = new Map();
    node.children = [picker, memberOf(node, picker)];
  } else if (startsOpen(node)) {
    fillGroup(node);
  } else {
    Object.assign(node, { state: 'closed', fields: [], children: [] });
  }
}
