import { isDeepStrictEqual } from 'node:util';
import takeRight from 'lodash/takeRight.js';
import { type DataRecord, getOwn, type Issue, isPlainObject } from 'omnischema';
import { decodeStored } from 'omnischema/fields';
import { kindOf } from '../documents/plain.js';
import type { OwnDocument } from '../documents/source.js';
import { validateDocument } from '../documents/validation.js';
import { renamedFields, renameKeys } from '../values/names.js';
import { changesOf, type UpdatePlan } from './plan.js';
import { isWithin, POSITIONAL } from './target.js';

// Rules, calculations and conditions need the whole record, so the update is first tried on a document.

type Effect = (held: unknown, given: unknown) => unknown;

const itemsIn = (given: unknown): unknown[] => (given as { $each: unknown[] }).$each;
const appended: Effect = (held, given) => [...((held ?? []) as unknown[]), ...itemsIn(given)];

const EFFECTS: Readonly<Record<string, Effect>> = {
  $set: (_, given) => given,
  $unset: () => undefined,
  $currentDate: () => new Date(),
  $inc: (held, given) => Number(held ?? 0) + Number(given),
  $mul: (held, given) => Number(held ?? 0) * Number(given),
  $min: (held, given) => (held === undefined || (given as number) < (held as number) ? given : held),
  $max: (held, given) => (held === undefined || (given as number) > (held as number) ? given : held),
  $push: appended,
  $pop: (held, given) => (held as unknown[] | undefined)?.slice(...(Number(given) < 0 ? [1] : [0, -1])),
};

/** On a record that does not exist yet, more can be told. */
const EFFECTS_ON_INSERT: Readonly<Record<string, Effect>> = {
  ...EFFECTS,
  $setOnInsert: (_, given) => given,
  $addToSet: appended,
};

/** Whether the outcome can be told without the server's own matching and sorting. */
export function isForeseeable({ operators }: UpdatePlan): boolean {
  return changesOf(operators).every(
    ({ operator, key, given }) =>
      (operator === '$setOnInsert' || Object.hasOwn(EFFECTS, operator)) &&
      !key.split('.').some((part) => POSITIONAL.test(part)) &&
      (operator !== '$push' || Object.keys(given as object).join() === '$each'),
  );
}

function apply(document: OwnDocument, plan: UpdatePlan, effects: typeof EFFECTS): void {
  plan.provisional.length = 0;
  for (const { operator, key, given } of changesOf(plan.operators)) {
    const effect = effects[operator];
    const isRaw = effect === appended && !(isPlainObject(given) && '$each' in given);
    if (effect)
      document.$set(key, effect(document.get(key) ?? undefined, isRaw ? { $each: [given] } : given));
  }
}

/** The document's values as an update takes them, whose casting applies the codecs again. */
function snapshot(document: OwnDocument): DataRecord {
  const held = document.toObject({ depopulate: true, virtuals: false, getters: false, transform: false });
  const kind = kindOf(document);
  if (renamedFields(kind).length === 0) return decodeStored(kind.root, held as DataRecord);
  return renameKeys(
    kind,
    decodeStored(kind.root, renameKeys(kind, held as DataRecord, 'toNames')),
    'toColumns',
  );
}

function isSameContainer(before: unknown, after: unknown): before is object {
  if (Array.isArray(before)) return Array.isArray(after) && before.length === after.length;
  return isPlainObject(before) && isPlainObject(after);
}

/** Adds to the plan what validation changed in the document. */
function addDerived(plan: UpdatePlan, path: string, before: unknown, after: unknown): void {
  const changes = changesOf(plan.operators);
  if (isDeepStrictEqual(before, after)) return;
  const { operator: own, given } = changes.find(({ key }) => key === path) ?? {};
  if (own === '$push') {
    plan.hasDerivedValues = true;
    return plan.write(own, path, { $each: takeRight(after as unknown[], itemsIn(given).length) });
  }
  if (own !== '$set' && isSameContainer(before, after)) {
    // The server takes no second change inside a value that an operator changes.
    if (own) return;
    for (const key of new Set([...Object.keys(before), ...Object.keys(after as object)]))
      addDerived(plan, path ? `${path}.${key}` : key, getOwn(before, key), getOwn(after as object, key));
    return;
  }
  for (const { operator, key } of changes) if (isWithin(key, path)) delete plan.operators[operator]?.[key];
  plan.hasDerivedValues = true;
  if (after === undefined) plan.write('$unset', path, 1);
  else plan.write('$set', path, after);
}

/** The issues of a stored record after the update, which also gains the calculated values that follow. */
export function previewUpdate(plan: UpdatePlan, document: OwnDocument): Issue[] {
  delete plan.operators.$setOnInsert;
  apply(document, plan, EFFECTS);
  const before = snapshot(document);
  const issues = validateDocument(document, { hashes: plan.hashes });
  if (issues.length === 0) addDerived(plan, '', before, snapshot(document));
  return issues;
}

function addInserted(plan: UpdatePlan, path: string, value: unknown): void {
  const keys = changesOf(plan.operators).map(({ key }) => key);
  if (keys.some((key) => isWithin(path, key))) return;
  if (!keys.some((key) => isWithin(key, path))) plan.write('$setOnInsert', path, value);
  else
    for (const [key, member] of Object.entries(value as object)) addInserted(plan, `${path}.${key}`, member);
}

/** The issues of the record that an upsert creates, which also gains its defaults and calculated values. */
export function previewInsert(plan: UpdatePlan, document: OwnDocument, equalities: DataRecord): Issue[] {
  for (const [key, value] of Object.entries(equalities)) document.$set(key, value);
  apply(document, plan, EFFECTS_ON_INSERT);
  const before = snapshot(document);
  const issues = validateDocument(document, { hashes: plan.hashes });
  if (issues.length > 0) return issues;
  const after = snapshot(document);
  for (const { operator, key } of changesOf(plan.operators)) {
    // What validation replaced or dropped must not be written as it was given.
    const name = key.split('.')[0] as string;
    if (!isDeepStrictEqual(getOwn(before, name), getOwn(after, name))) delete plan.operators[operator]?.[key];
  }
  for (const [key, value] of Object.entries(after)) addInserted(plan, key, value);
  return issues;
}
