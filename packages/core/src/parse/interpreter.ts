import { type DataRecord, setOwn } from '../support/objects.js';
import type { Body } from './mode.js';
import type { ObjectPlan } from './object-plan.js';
import { runRecordRules } from './rules.js';
import { fieldStep } from './step.js';

/** Parses records by following their plan, without generating code. */
export function interpretBody({ schema, mode, slots, undeclared }: ObjectPlan): Body {
  const positions = new Map(slots.map(({ name }, position) => [name, position]));
  const steps = slots.map(({ field }) => field && fieldStep(field, mode));
  return (record, run, depth) => {
    const start = run.issues.length;
    const given: unknown[] = [];
    let hasUndeclared = false;
    for (const key of Object.keys(record)) {
      const position = positions.get(key);
      if (position === undefined) hasUndeclared = true;
      else given[position] = record[key];
    }
    const data: DataRecord = {};
    slots.forEach(({ name, dependent }, position) => {
      const value = dependent
        ? dependent(given[position], data, run, depth, start)
        : steps[position]?.(given[position], run, depth, name);
      if (value !== undefined) setOwn(data, name, value);
    });
    if (hasUndeclared) undeclared?.(record, data, run, depth);
    if (schema.rules.length > 0) runRecordRules(schema, data, run, start);
    return data;
  };
}
