import { deriveField, type Field, KEEP_INPUT } from '../fields/field.js';
import { comparisonKey, conditionHolds, isRecordId } from '../fields/identity.js';
import { Problem } from '../issues/problem.js';
import type { Schema } from '../schema/schema.js';
import { copyData, type DataRecord, getOwn, setOwn, TOO_DEEP } from '../support/objects.js';
import { currencyFieldsOf, currencyNamesWithin } from './currency.js';
import { building, changeMode, type Mode } from './mode.js';
import { attempt, REFUSED, type Run, type Step } from './run.js';
import { fieldStep } from './step.js';

/** Parses a value that depends on its siblings, which are in `data`. The record began at `start` issues. */
export type DependentStep = (
  given: unknown,
  data: DataRecord,
  run: Run,
  depth: number,
  start: number,
) => unknown;

/** One key that a record may have. Exactly one of the other members says how its value is parsed. */
export interface Slot {
  readonly name: string;
  readonly field?: Field;
  readonly dependent?: DependentStep;
  /** For a stored key, which is no field and may always be absent. */
  readonly optional?: Step;
}

/** All that is done to a record, in order. The interpreter loops over it, and the generator unrolls it. */
export interface ObjectPlan {
  readonly schema: Schema;
  /** The mode of the fields. */
  readonly mode: Mode;
  readonly slots: readonly Slot[];
  /** Rules or dependent fields read the result, so it is built even after an issue. */
  readonly looksAtValues: boolean;
  /** Deals with the keys that have no slot. Absent if they are simply dropped. */
  readonly undeclared: ((record: DataRecord, data: DataRecord, run: Run, depth: number) => void) | undefined;
}

function calculatedStep(field: Field, mode: Mode): DependentStep {
  const step = fieldStep(field, changeMode(mode, { convert: false }));
  return (given, data, run, depth, start) => {
    if (run.issues.length > start) return undefined;
    const value = field.calculate?.(data, given, run.input);
    if (value !== KEEP_INPUT) return step(value, run, depth, field.name);
    return given === undefined ? undefined : fieldStep(field, mode)(given, run, depth, field.name);
  };
}

function confirmingStep(field: Field, sibling: Field, mode: Mode): DependentStep {
  const step = fieldStep(deriveField(sibling, { presence: 'partial' }), mode);
  const mismatch = new Problem(field, 'rule', { confirms: sibling.label });
  return (given, data, run, depth, start) => {
    if (given === undefined || given === null || run.refused(start, sibling.name)) return undefined;
    const repeated = attempt(step, given, run, depth);
    const original = getOwn(data, sibling.name) ?? undefined;
    const matches =
      repeated !== REFUSED && comparisonKey(sibling, repeated) === comparisonKey(sibling, original);
    return matches || (given === '' && original === undefined) ? undefined : run.report(mismatch, field.name);
  };
}

function slotOf(field: Field, schema: Schema, mode: Mode): Slot {
  const { name, calculate, confirms, when } = field;
  const namesCurrency = currencyFieldsOf(schema).includes(field);
  if (!isDependent(field) && !namesCurrency) return { name, field };
  let step: DependentStep = (given, _, run, depth) => fieldStep(field, mode)(given, run, depth, name);
  if (calculate) step = calculatedStep(field, mode);
  if (confirms !== undefined) step = confirmingStep(field, schema.getField(confirms) as Field, mode);
  const dependent: DependentStep = (given, data, run, depth, start) => {
    const exists = !when || (!run.refused(start, when.field) && conditionHolds(field, data));
    const value = exists ? step(given, data, run, depth, start) : undefined;
    if (namesCurrency)
      run.enclosing = { ...run.enclosing, [name]: run.refused(start, name) ? undefined : value };
    return value;
  };
  return { name, dependent };
}

/** As declared, except that a field follows the sibling it looks at, and calculations follow all given values. */
function evaluationOrder(schema: Schema): Field[] {
  if (!hasDependents(schema)) return [...schema.fields];
  const siblingsOf = (field: Field): Field[] =>
    [field.when?.field, field.confirms, ...currencyNamesWithin(field)].flatMap((name) =>
      name === undefined ? [] : (schema.getField(name) ?? []),
    );
  const isLate = (field: Field): boolean => {
    const needed = new Set([field]);
    for (const next of needed) for (const sibling of siblingsOf(next)) needed.add(sibling);
    return [...needed].some(({ calculate }) => calculate);
  };
  const [seen, ordered] = [new Set<Field>(), new Set<Field>()];
  const place = (field: Field): void => {
    if (seen.has(field)) return;
    seen.add(field);
    siblingsOf(field).forEach(place);
    ordered.add(field);
  };
  schema.fields.filter((field) => !isLate(field)).forEach(place);
  schema.fields.forEach(place);
  return [...ordered];
}

const STORED_KEYS: Readonly<Record<string, [expected: string, passes: (value: unknown) => boolean]>> = {
  id: ['reference', isRecordId],
  _id: ['reference', isRecordId],
  _version: ['Integer', Number.isSafeInteger],
  _type: ['String', (value) => typeof value === 'string'],
};

function storedKeySlot(name: string): Slot {
  const [expected, passes] = STORED_KEYS[name] as (typeof STORED_KEYS)[string];
  const optional: Step = (given, run) => {
    if (given === null) return undefined;
    return passes(given) ? given : run.report(new Problem({ name, label: name }, 'type', { expected }), name);
  };
  return { name, optional };
}

export function withheldProblem(schema: Schema, name: string): Problem {
  return new Problem({ name, label: schema.whole?.getField(name)?.label ?? name }, 'unknown', {
    withheld: true,
  });
}

function undeclaredKeys(schema: Schema, mode: Mode, slots: readonly Slot[]): ObjectPlan['undeclared'] {
  const policy = mode.unknown ?? mode.inheritedUnknown ?? 'reject';
  const { patternFields, withheld, dropsWithheld } = schema.parts;
  if (policy === 'strip' && patternFields.length === 0) return undefined;
  const declared = new Set(slots.map(({ name }) => name));
  const unknown = new Problem(schema.root, 'unknown');
  const keep: Step = (value, run, depth, key) => {
    const copy = copyData(value, run.maxDepth - depth);
    return copy === TOO_DEEP ? run.report(run.tooDeep(schema.root), key) : copy;
  };

  return (record, data, run, depth) => {
    for (const key of Object.keys(record)) {
      if (run.isFull) return;
      if (declared.has(key) || record[key] === undefined) continue;
      // What a view withholds never passes as an undeclared key, whatever the policy.
      const isWithheld = withheld.includes(key);
      const matched = isWithheld ? undefined : patternFields.find(({ pattern }) => pattern.test(key));
      const step = matched
        ? fieldStep(matched.field, mode)
        : policy === 'keep' && !isWithheld
          ? keep
          : undefined;
      const value = step?.(record[key], run, depth, key);
      if (value !== undefined) setOwn(data, key, value);
      if (!step && policy === 'reject' && !(isWithheld && dropsWithheld))
        run.report(isWithheld ? withheldProblem(schema, key) : unknown, key);
    }
  };
}

const isDependent = ({ when, calculate, confirms }: Field): boolean =>
  (when ?? calculate ?? confirms) !== undefined;

const hasDependents = (schema: Schema): boolean =>
  schema.fields.some(isDependent) || currencyFieldsOf(schema).length > 0;

/** True if a record is no more than its fields, each of which stands by itself. */
export function isOrdinary(schema: Schema): boolean {
  const { rules, patternFields, judge, db } = schema;
  return (
    rules.length + patternFields.length === 0 &&
    !judge &&
    db.inheritance !== 'single' &&
    !hasDependents(schema)
  );
}

export function planObject(schema: Schema, outerMode: Mode): ObjectPlan {
  const looksAtValues = schema.rules.length > 0 || hasDependents(schema);
  const inheritedUnknown = schema.parts.unknown ?? outerMode.inheritedUnknown;
  const mode = changeMode(looksAtValues ? building(outerMode) : outerMode, { inheritedUnknown });
  const slots = [
    ...schema.parts.storedKeys.filter((name) => !schema.getField(name)).map(storedKeySlot),
    ...evaluationOrder(schema).map((field) => slotOf(field, schema, mode)),
  ];
  return { schema, mode, slots, looksAtValues, undeclared: undeclaredKeys(schema, mode, slots) };
}
