import { codecOf, decodeJson } from '../fields/codecs.js';
import { deriveField, type Field, NO_VALIDATION } from '../fields/field.js';
import { once } from '../support/objects.js';
import { building, changeMode, type Mode } from './mode.js';
import type { Step } from './run.js';
import { fieldStep, valueStep } from './step.js';

export function changesValue(field: Field): boolean {
  const { trim, lowercase, uppercase, transform } = field;
  const changesText = trim === true || lowercase === true || uppercase === true;
  return changesText || typeof transform === 'function' || codecOf(field, 'json') !== undefined;
}

/** Takes any value of the field's JavaScript type, whatever its checks say. */
function looseStep(field: Field, mode: Mode): Step {
  const gate = field.kind === 'scalar' && !field.judge && field.definition.behaviour.gates[0]?.(field);
  if (gate)
    return (value, run, _, key) => (gate.passes(value as never) ? value : run.report(gate.problem, key));
  const validation = { ...NO_VALIDATION, message: field.validation.message };
  return valueStep(
    deriveField(field, { validation, required: 'present', transform: undefined }),
    building(mode),
  );
}

function transformStep(field: Field, mode: Mode): Step {
  const loose = looseStep(field, mode);
  const checking = changeMode(mode, { convert: false, transforms: false });
  const check = once(() => fieldStep(field, checking));
  return (value, run, depth, key) => {
    const start = run.issues.length;
    const data = loose(value, run, depth, key);
    if (run.issues.length > start || run.isFull) return undefined;
    return check()(field.transform?.(data), run, depth, key);
  };
}

export function withChanges(field: Field, mode: Mode, checked: () => Step): Step {
  const step = typeof field.transform === 'function' ? transformStep(field, mode) : checked();
  const codec = codecOf(field, 'json');
  return (given, run, depth, key) => {
    let value = codec ? decodeJson(codec, given) : given;
    if (typeof value === 'string') {
      const text = field.trim === true ? value.trim() : value;
      value =
        field.lowercase === true ? text.toLowerCase() : field.uppercase === true ? text.toUpperCase() : text;
    }
    return step(value, run, depth, key);
  };
}
