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

/** The expression that holds for the documents that meet the schemas' `rule`s, if there are any. */
export function rulesExpression(schemas: readonly Schema[]): unknown {
  const conditions = schemas.flatMap((schema) =>
    ruleConditions(schema).map(({ condition }) => confined(schema, condition)),
  );
  return conditions.length > 0 ? forValidator(toExpression(allOf(conditions))) : undefined;
}
