import type { MapField } from '../fields/field.js';
import { Problem } from '../issues/problem.js';
import { isRecord, setOwn } from '../support/objects.js';
import { countChecks } from './list.js';
import { building, type Mode } from './mode.js';
import type { Step } from './run.js';
import { reportFailures } from './scalar.js';
import { fieldStep } from './step.js';

export function mapStep(field: MapField, mode: Mode): Step {
  // Keys with no value are left out and so do not count, which only a built value can tell.
  const itemStep = fieldStep(field.item, building(mode));
  const checks = field.presence === 'patch' ? [] : countChecks(field);
  const notObject = new Problem(field, 'type', { expected: 'Object' });
  return (value, run, depth, key) => {
    if (!isRecord(value)) return run.report(notObject, key);
    if (!run.enter(field, depth, key)) return undefined;
    const start = run.issues.length;
    const data = {};
    let count = 0;
    for (const name of Object.keys(value)) {
      if (run.isFull) break;
      const before = run.issues.length;
      const item = itemStep(value[name], run, depth + 1, name);
      if (item !== undefined) setOwn(data, name, item);
      if (item !== undefined || run.issues.length > before) count++;
    }
    run.leave(start, key);
    if (!run.isFull) reportFailures(checks, count, run, key);
    return data;
  };
}
