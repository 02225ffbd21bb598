import { compileCondition } from '../conditions/evaluate.js';
import type { PlainCondition } from '../conditions/tree.js';
import type { RecordCheck, RuleResult } from '../fields/spec.js';
import { getOwn } from '../support/objects.js';

/** The keys of a value that is compared in its stored form, and the function that gives that form. */
export type Encoder = readonly [keys: readonly string[], encode: (value: never) => unknown];

function encoded(value: unknown, [keys, encode]: Encoder): unknown {
  if (value === undefined || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => encoded(item, [keys, encode]));
  const [key, ...rest] = keys;
  return key === undefined
    ? encode(value as never)
    : { ...value, [key]: encoded(getOwn(value, key), [rest, encode]) };
}

/** The check of a rule that was written as data. It gives `failure` for a record that does not meet the condition. */
export function conditionCheck(
  condition: PlainCondition,
  failure: RuleResult,
  encoders: readonly Encoder[],
): RecordCheck {
  const holds = compileCondition(condition);
  return (record) => holds(encoders.reduce(encoded, record)) || failure;
}
