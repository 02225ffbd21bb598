import type { DataRecord, Schema } from 'omnischema';
import { compileCondition, toPlainCondition } from 'omnischema/conditions';
import { memoize, ruleConditions } from 'omnischema/fields';

export interface StoredRule {
  readonly path: string[];
  readonly message: string | undefined;
  readonly holds: (record: DataRecord) => boolean;
}

/** A schema's own rules that were made with `rule`, by what they demand. A new message makes no new rule. */
export const rulesOf = memoize((schema: Schema): ReadonlyMap<string, StoredRule> => {
  const entries = ruleConditions(schema, { embedded: false }).map(({ condition, path, message }) => {
    const holds = compileCondition(condition);
    return [JSON.stringify(toPlainCondition(condition)), { path, message, holds }] as const;
  });
  return new Map(entries);
});

/** The rules that one schema has and the other lacks. */
export function rulesBeyond(one: Schema, other: Schema): StoredRule[] {
  return [...rulesOf(one)].flatMap(([key, rule]) => (rulesOf(other).has(key) ? [] : [rule]));
}
