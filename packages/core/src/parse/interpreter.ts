import { type DataRecord, setOwn } from '../support/objects.js';
import type { Body } from './mode.js';
import { plainRecord } from './object.js';
import type { ObjectPlan } from './object-plan.js';
import { ignoresAbsence } from './presence.js';
import { runRecordRules } from './rules.js';
import { fieldStep } from './step.js';

/** Parses records by following their plan, without generating code. */
export function interpretBody({ schema, mode, slots, undeclared, looksAtValues }: ObjectPlan): Body {
  const names = slots.map(({ name }) => name);
  const positions = new Map(names.map((name, position) => [name, position]));
  const actions = slots.map(({ name, field, dependent, optional }) => ({
    name,
    dependent,
    step: field ? fieldStep(field, mode) : optional,
    skipsAbsent: field ? ignoresAbsence(field) : !dependent,
    isInherited: name in Object.prototype,
  }));
  const firstField = slots.filter(({ optional }) => optional).length;
  const { verdictOnly } = mode;
  const hasRules = schema.rules.length > 0;

  return (input, run, depth) => {
    const isPlain = typeof input === 'object' && input?.constructor === Object;
    const record = isPlain ? (input as DataRecord) : plainRecord(input, schema, run);
    if (record === undefined) return undefined;
    const start = run.issues.length;
    // oxlint-disable-next-line unicorn/no-new-array
    const given = new Array<unknown>(actions.length);
    let hasUndeclared = false;
    // Engines read values fastest in a for-in loop, and keys mostly come in the order they were declared in.
    let expected = firstField;
    for (const key in record) {
      if (!Object.prototype.hasOwnProperty.call(record, key) && key in Object.prototype) continue;
      const position = expected < names.length && key === names[expected] ? expected : positions.get(key);
      if (position === undefined) hasUndeclared = true;
      else {
        given[position] = record[key];
        expected = position + 1;
      }
    }

    const data: DataRecord = {};
    for (let position = 0; position < actions.length; position++) {
      const { name, step, dependent, skipsAbsent, isInherited } = actions[
        position
      ] as (typeof actions)[number];
      let value = given[position];
      if (value === undefined && skipsAbsent) continue;
      value = step ? step(value, run, depth, name) : dependent?.(value, data, run, depth, start);
      if (value === undefined || verdictOnly || (run.issues.length > start && !looksAtValues)) continue;
      if (isInherited) setOwn(data, name, value);
      else data[name] = value;
    }
    if (hasUndeclared) undeclared?.(record, data, run, depth);
    if (hasRules) runRecordRules(schema, data, run, start);
    return data;
  };
}
