import type { Field } from '../fields/field.js';
import { interpreter } from '../interpret/interpreter.js';
import type { PathKey } from '../issues/issue.js';
import { planField } from '../plan/field.js';
import type { Mode } from '../plan/mode.js';
import type { Run, Step } from '../runtime/run.js';

export function fieldStep(field: Field, mode: Mode) {
  return (value: unknown, run: Run, depth: number, key?: PathKey): unknown => {
    const start = run.issues.length;
    const data = interpreter.link<Step>(planField(field, mode))(value, run, depth);
    run.leave(start, key);
    return data;
  };
}
