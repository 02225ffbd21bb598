import type { Field, ScalarField } from '../fields/field.js';
import type { Judge } from '../fields/spec.js';
import { isSecret } from '../fields/traits.js';
import { Problem } from '../issues/problem.js';
import { cached } from '../support/objects.js';
import { converterFor } from './conversion.js';
import { listStep, tupleStep } from './list.js';
import { mapStep } from './map.js';
import { building, type Mode } from './mode.js';
import { objectStep } from './object.js';
import { passingStoredHashes } from './passwords.js';
import { missingStep } from './presence.js';
import { withValueRules } from './rules.js';
import type { Step } from './run.js';
import { scalarStep } from './scalar.js';
import { changesValue, withChanges } from './transform.js';
import { unionStep } from './union.js';

export function judgedStep(judge: Judge, { verdictOnly }: Mode): Step {
  return (value, run, depth, key) => {
    const start = run.issues.length;
    const options = depth === 0 ? run.options : { ...run.options, maxDepth: run.maxDepth - depth };
    const result = judge(value, options, verdictOnly);
    if (result.success) return result.data;
    for (const issue of result.issues) run.add({ ...issue });
    run.leave(start, key);
    return undefined;
  };
}

function shapeStep(field: Field, mode: Mode): Step {
  if (field.judge) return judgedStep(field.judge, mode);
  switch (field.kind) {
    case 'scalar':
      return scalarStep(field, mode);
    case 'object':
      return objectStep(field, mode);
    case 'list':
      return listStep(field, mode);
    case 'tuple':
      return tupleStep(field, mode);
    case 'map':
      return mapStep(field, mode);
    case 'union':
      return unionStep(field, mode);
  }
}

/** True for a lone value whose plan is all there is to parsing it. */
export function followsPlan(field: Field): field is ScalarField {
  return (
    field.kind === 'scalar' &&
    !field.judge &&
    field.validation.rules.length === 0 &&
    !isSecret(field) &&
    !changesValue(field)
  );
}

/** Parses a value that is known to be there. */
export function valueStep(field: Field, mode: Mode): Step {
  const hasRules = field.validation.rules.length > 0;
  const checked = (): Step =>
    hasRules ? withValueRules(field, shapeStep(field, building(mode))) : shapeStep(field, mode);
  const step = mode.transforms && changesValue(field) ? withChanges(field, mode, checked) : checked();
  return isSecret(field) ? passingStoredHashes(step) : step;
}

function strictStep(field: Field, mode: Mode): Step {
  const missing = missingStep(field, mode);
  const { judge, presence } = field;
  if (followsPlan(field)) return scalarStep(field, mode, missing);
  const present = valueStep(field, mode);
  // A judge decides about null too, unless a view has given null a meaning.
  const judgesNull = judge !== undefined && presence !== 'patch' && presence !== 'partial';
  return (value, run, depth, key) =>
    value === undefined || (value === null && !judgesNull)
      ? missing(value, run, depth, key)
      : present(value, run, depth, key);
}

function createStep(field: Field, mode: Mode): Step {
  const strict = strictStep(field, mode);
  if (!mode.convert) return strict;

  const convert = converterFor(field);
  // In a patch, blanking a value clears it, whereas leaving it out keeps it.
  const blank = field.presence === 'patch' ? null : undefined;
  return (given, run, depth, key) => {
    const value = convert(given, run.options, run);
    if (value instanceof Problem) return run.report(value, key);
    return strict(value === undefined && given !== undefined ? blank : value, run, depth, key);
  };
}

/** Parses whatever is given for a field, no value included. */
export function fieldStep(field: Field, mode: Mode): Step {
  return cached(mode.steps, field, () => createStep(field, mode));
}

/** A step that is only made if it is ever called. */
export function lazyStep(create: (field: Field, mode: Mode) => Step, field: Field, mode: Mode): Step {
  let step: Step | undefined;
  return (value, run, depth, key) => (step ??= create(field, mode))(value, run, depth, key);
}
