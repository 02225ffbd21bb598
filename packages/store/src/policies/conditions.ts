import { DefinitionError, type Schema, ValidationError } from 'omnischema';
import { allOf, anyOf } from 'omnischema/conditions';
import type { Condition } from '../driver.js';
import { conjunctsOf, ofKinds } from '../query/conditions.js';
import { readWhere } from '../query/query.js';
import { isLive } from '../records/deletion.js';
import type { Source } from '../source.js';
import type { Action } from '../support/errors.js';
import type { Grant } from './grants.js';

/** A removed line is still its removed invoice's, so a rule follows references into the bin. */
function intoBin(condition: Condition): Condition {
  if ('conditions' in condition) return { ...condition, conditions: condition.conditions.map(intoBin) };
  if (!('condition' in condition)) return condition;
  const inner = intoBin(condition.condition);
  if (condition.operator !== 'refersTo') return { ...condition, condition: inner };
  const parts = conjunctsOf(inner);
  return { ...condition, condition: allOf(parts.filter((part) => part !== isLive(condition.target))) };
}

/** A rule is read with the system's rights, so it may name what the user cannot read, and no two rules form a circle. */
function readRule(source: Source, { schema, rules }: Grant, action: Action): Condition {
  const where = rules[action];
  if (typeof where === 'boolean') return where ? allOf([]) : anyOf([]);
  try {
    const system = source.context.system.sourceOf(schema);
    return intoBin(readWhere(system, where));
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    throw new DefinitionError(`The policy of ${schema.label}, in "${action}": ${error.message}`);
  }
}

/** What a record of the source must meet, by the rule for its kind. */
export function conditionOfRules(
  source: Source,
  action: Action,
  grantOf: (kind: Schema) => Grant,
): Condition {
  const { kinds, table } = source;
  const grants = [...new Set(kinds.map(grantOf))];
  if (grants.length === 1) return readRule(source, grants[0] as Grant, action);
  return anyOf(
    grants.map((grant) => {
      const names = kinds.filter((kind) => grantOf(kind) === grant).map((kind) => kind.collectionName);
      return allOf([...ofKinds(table, names), readRule(source, grant, action)]);
    }),
  );
}
