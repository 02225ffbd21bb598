import type { Schema } from 'omnischema';
import { allOf, among, anyOf, type ConditionTree, kindPath, not } from 'omnischema/conditions';
import { ruleConditions } from 'omnischema/fields';
import { tableSchemaOf } from 'omnischema/store';
import { toExpression } from './expression.js';
import { forValidator } from './text.js';

/** In a family, a kind's rules bind only its own records. One without `_type` is of the first kind. */
function confined(schema: Schema, condition: ConditionTree): ConditionTree {
  if (schema.db.inheritance !== 'single') return condition;
  const names = tableSchemaOf(schema) === schema ? [schema.collectionName, null] : [schema.collectionName];
  return anyOf([not(among(kindPath(), names)), condition]);
}

const conditionsOf = (schema: Schema): ConditionTree[] =>
  ruleConditions(schema).map(({ condition }) => confined(schema, condition));

/** For each of a schema's `rule`s, the expression that holds for the documents that meet it. */
export function ruleExpressions(schema: Schema): unknown[] {
  return conditionsOf(schema).map((condition) => forValidator(toExpression(condition)));
}

/** One expression for all the schemas' `rule`s, if there are any. */
export function rulesExpression(schemas: readonly Schema[]): unknown {
  const conditions = schemas.flatMap(conditionsOf);
  return conditions.length > 0 ? forValidator(toExpression(allOf(conditions))) : undefined;
}
