import type { Field } from '../fields/field.js';
import { Problem } from '../issues/problem.js';
import {
  defaultStep,
  emptyList,
  noValue,
  nullStep,
  nullValue,
  presenceStep,
  refusal,
} from '../runtime/presence.js';
import { call } from '../support/call.js';
import type { Plan } from './mode.js';

/** A stored list with no value is `[]`, unless the field would then refuse its own result. */
function fillsWithEmptyList({ kind, presence, db, validation }: Field): boolean {
  return (
    kind === 'list' && presence === undefined && db.foreignKeyField === undefined && !validation.minItems
  );
}

/** True if `undefined` is simply left out. */
export function isOptional(field: Field): boolean {
  if (field.presence === 'partial' || field.presence === 'patch') return true;
  return field.default === undefined && !field.isRequired && !fillsWithEmptyList(field);
}

export function requiredProblem(field: Field): Problem {
  return new Problem(
    field,
    'required',
    field.kind === 'list' && field.required === true ? { unit: 'items' } : undefined,
  );
}

/** What becomes of `undefined`. `planPresent` gives the plan that a default must pass. */
export function planAbsent(field: Field, planPresent: () => Plan): Plan {
  if (isOptional(field)) return noValue;
  const plain = field.isRequired
    ? call(refusal, requiredProblem(field))
    : fillsWithEmptyList(field)
      ? emptyList
      : noValue;
  if (field.default === undefined) return plain;
  const noDefault = field.nullable ? call(nullStep, nullValue, plain) : plain;
  const adapt = field.kind === 'scalar' ? field.definition.behaviour.fromDefault : undefined;
  return call(defaultStep, field.default, call(presenceStep, noDefault, planPresent()), adapt);
}

/** What becomes of `undefined` and `null`. */
export function planMissing(field: Field, absent: Plan): Plan {
  const { nullable, presence, required } = field;
  if (nullable || (presence === 'patch' && required === false)) return call(nullStep, nullValue, absent);
  if (presence !== 'exact' && presence !== 'patch') return absent;
  const expected = field.kind === 'scalar' ? field.definition.jsType : field.kind;
  const problem = required === false ? new Problem(field, 'type', { expected }) : requiredProblem(field);
  return call(nullStep, call(refusal, problem), absent);
}
