import { deriveField, type Field } from '../fields/field.js';
import { isRecordId } from '../runtime/identity.js';
import { Problem } from '../issues/problem.js';
import { isString } from '../runtime/checks.js';
import { noValue } from '../runtime/presence.js';
import type { SiblingStep, Slot } from '../runtime/record.js';
import { scalarStep } from '../runtime/scalar.js';
import { calculatedStep, conditionalStep, confirmingStep, sharedStep } from '../runtime/siblings.js';
import type { Schema } from '../schema/schema.js';
import { call, type Planned } from '../support/call.js';
import { planComparisonKey } from './containers.js';
import { currencyNamesWithin } from '../fields/currency.js';
import { planField } from './field.js';
import { type Mode, strictly } from './mode.js';
import { isOptional } from './presence.js';

export const readsSiblings = ({ when, calculate, confirms }: Field): boolean =>
  (when ?? calculate ?? confirms) !== undefined;

/** As declared, except that a field follows the siblings it looks at, and calculations follow all given values. */
export function evaluationOrder(schema: Schema): Field[] {
  const siblingsOf = (field: Field): Field[] =>
    [field.when?.field, field.confirms, ...currencyNamesWithin(field)].flatMap((name) =>
      name === undefined ? [] : (schema.getField(name) ?? []),
    );
  /** The field, after all that it needs. */
  const chainOf = (field: Field, seen = new Set<Field>()): Field[] =>
    seen.has(field)
      ? []
      : [...(seen.add(field), siblingsOf(field)).flatMap((sibling) => chainOf(sibling, seen)), field];
  const chains = schema.fields.map((field) => chainOf(field));
  const early = chains.filter((chain) => !chain.some(({ calculate }) => calculate));
  return [...new Set([...early, ...chains].flat())];
}

/** `isShared` is true if the field names the currency of others. */
export function planSlot(field: Field, schema: Schema, mode: Mode, isShared: boolean): Planned<Slot> {
  const { name, calculate, confirms, when } = field;
  const given = planField(field, mode);
  let step: Planned<SiblingStep> = given;
  if (calculate) step = call(calculatedStep, calculate, planField(field, strictly(mode)), given);
  if (confirms !== undefined) {
    const sibling = schema.getField(confirms) as Field;
    const repeated = planField(deriveField(sibling, { presence: 'partial' }), mode);
    const mismatch = new Problem(field, 'rule', { confirms: sibling.label });
    step = call(confirmingStep, confirms, repeated, planComparisonKey(sibling), mismatch);
  }
  if (when) step = call(conditionalStep, when, step);
  if (isShared) step = call(sharedStep, name, step);
  return { name, step, isOptional: step === given && isOptional(field) };
}

/** A stored key is no field, and may always be absent. */
export function planStoredKey(name: string): Planned<Slot> {
  const [expected, passes] =
    name === '_version'
      ? ['Integer', Number.isSafeInteger]
      : name === '_type'
        ? ['String', isString]
        : ['reference', isRecordId];
  const gates = [{ passes, problem: new Problem({ name, label: name }, 'type', { expected }) }];
  return {
    name,
    step: call(scalarStep, { missing: noValue, gates, bounds: [], limits: [] }),
    isOptional: true,
  };
}
