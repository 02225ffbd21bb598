import type { Field } from '../fields/field.js';
import type { Judge } from '../fields/spec.js';
import { Problem } from '../issues/problem.js';
import { cached } from '../support/objects.js';
import { converterFor } from './conversion.js';
import { listStep, tupleStep } from './list.js';
import { mapStep } from './map.js';
import { building, type Mode } from './mode.js';
import { objectStep } from './object.js';
import { missingStep } from './presence.js';
import { withValueRules } from './rules.js';
import type { Step } from './run.js';
import { scalarStep } from './scalar.js';
import { unionStep } from './union.js';

export function judgedStep(judge: Judge, { verdictOnly }: Mode): Step {
  return (value, run, depth, key) => {
    const start = run.issues.length;
    const options = depth === 0 ? run.options : { ...run.options, maxDepth: run.maxDepth - depth };
    const result = judge(value, options, verdictOnly);
    if (result.success) return result.data;
    for (const issue of result.issues)
      run.add(key === undefined && depth === 0 ? issue : { ...issue, path: [...issue.path] });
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

/** Parses a value that is known to be there. */
export function valueStep(field: Field, mode: Mode): Step {
  if (field.validation.rules.length === 0) return shapeStep(field, mode);
  return withValueRules(field, shapeStep(field, building(mode)));
}

function createStep(field: Field, mode: Mode): Step {
  const present = valueStep(field, mode);
  const missing = missingStep(field, mode);
  if (field.judge) return (value, ...rest) => (value === undefined ? missing : present)(value, ...rest);
  const strict: Step = (value, run, depth, key) =>
    value === undefined || value === null ? missing(value, run, depth, key) : present(value, run, depth, key);
  if (!mode.convert) return strict;

  const convert = converterFor(field);
  // In a patch, blanking a value clears it, whereas leaving it out keeps it.
  const blank = field.presence === 'patch' ? null : undefined;
  return (given, run, depth, key) => {
    const value = convert(given, run.options);
    if (value instanceof Problem) return run.report(value, key);
    return strict(value === undefined && given !== undefined ? blank : value, run, depth, key);
  };
}

/** Parses whatever is given for a field, no value included. */
export function fieldStep(field: Field, mode: Mode): Step {
  return cached(mode.steps, field, () => createStep(field, mode));
}
