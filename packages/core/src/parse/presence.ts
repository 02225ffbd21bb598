import type { Field } from '../fields/field.js';
import { Problem } from '../issues/problem.js';
import { once } from '../support/objects.js';
import { changeMode, type Mode } from './mode.js';
import type { Step } from './run.js';
import { valueStep } from './step.js';

/** A stored list with no value is `[]`, unless the field would then refuse its own result. */
export function fillsWithEmptyList({ kind, presence, db, validation }: Field): boolean {
  return (
    kind === 'list' && presence === undefined && db.foreignKeyField === undefined && !validation.minItems
  );
}

/** True if `undefined` is simply left out, which callers can then do without a call. */
export function ignoresAbsence(field: Field): boolean {
  if (field.presence === 'partial' || field.presence === 'patch') return true;
  return field.default === undefined && !field.isRequired && !fillsWithEmptyList(field);
}

/** Parsing a default is what copies it, and what checks the result of a function. */
function defaultStep(field: Field, mode: Mode, otherwise: Step): Step {
  const given = field.default;
  const adapt = field.kind === 'scalar' ? field.definition.behaviour.fromDefault : undefined;
  const strictStep = once(() => valueStep(field, changeMode(mode, { convert: false })));
  return (_, run, depth, key) => {
    const value: unknown = typeof given === 'function' ? given() : given;
    if (value === null && field.nullable) return null;
    if (value === undefined || value === null) return otherwise(undefined, run, depth, key);
    return strictStep()(adapt ? adapt(value, run.options) : value, run, depth, key);
  };
}

function absenceStep(field: Field, mode: Mode): Step {
  if (ignoresAbsence(field)) return () => undefined;
  const required = new Problem(field, 'required');
  const fillsList = fillsWithEmptyList(field);
  const withoutDefault: Step = (_, run, __, key) =>
    field.isRequired ? run.report(required, key) : fillsList ? [] : undefined;
  return field.default === undefined ? withoutDefault : defaultStep(field, mode, withoutDefault);
}

/** What becomes of `undefined` and `null`. */
export function missingStep(field: Field, mode: Mode): Step {
  const absent = absenceStep(field, mode);
  const { nullable, presence, required } = field;
  if (!nullable && presence !== 'exact' && presence !== 'patch') return absent;
  const isKept = nullable || (presence === 'patch' && required === false);
  const refusal =
    presence === 'patch' || required !== false
      ? new Problem(field, 'required')
      : new Problem(field, 'type', {
          expected: field.kind === 'scalar' ? field.definition.jsType : field.kind,
        });
  return (value, run, depth, key) => {
    if (value === undefined) return absent(value, run, depth, key);
    return isKept ? null : run.report(refusal, key);
  };
}
