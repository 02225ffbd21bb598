import type { ErrorReport, Root, Schema } from 'joi';
import { createRuleTable, type DataType, type Field, type PathKey, type ScalarField } from 'omnischema';
import { createValueMapper, isReference, memoize, type ValueMapper } from 'omnischema/fields';
import { Joi } from '#peer/joi';
import { type Helpers, type Outcome, runSchema, stateAt } from './internals.js';

/** The Joi schema for a type's values. */
export type JoiRule = (joi: Root, field: ScalarField) => Schema;

const rules = createRuleTable<JoiRule>('joi');
/** What follows from the rules that are defined so far, if any are. */
let defined: { schemaOf: (field: ScalarField) => Schema | undefined; mapper: ValueMapper } | undefined;

/**
 * Gives a type, and the types derived from it, a Joi schema of your own. It shows in `describe()`, and it runs on
 * values that the core has accepted, so Joi alone may then refuse or change them.
 *
 * @example
 * defineJoiType('Hostname', (Joi) => Joi.string().hostname());
 */
export function defineJoiType(type: DataType | string, rule: JoiRule): void {
  if (typeof rule !== 'function') throw new TypeError('A Joi rule is a function: (Joi, field) => schema.');
  rules.define(type, rule);
  const hasRule = (field: Field): boolean => field.kind === 'scalar' && rules.find(field.type) !== undefined;
  defined = {
    schemaOf: memoize(createSchema),
    mapper: createValueMapper((field) => hasRule(field) || isReference(field)),
  };
}

function createSchema(field: ScalarField): Schema | undefined {
  const rule = rules.find(field.type);
  const schema = rule?.(Joi, field);
  if (rule && !Joi.isSchema(schema))
    throw new TypeError(`The Joi rule for ${field.type.name} must return a Joi schema.`);
  return schema;
}

/** The schema that a user's rule gives a field, if there is such a rule. */
export function definedSchema(field: ScalarField): Schema | undefined {
  return defined?.schemaOf(field);
}

/** Puts each value of parsed data through the schema that a user has defined for its type. */
export function applyDefinedSchemas(root: Field, data: unknown, { state, prefs }: Helpers): Outcome {
  if (!defined) return { value: data };
  const { mapper, schemaOf } = defined;
  const errors: ErrorReport[] = [];
  const apply = (outer: Field, whole: unknown, start: readonly PathKey[]): unknown =>
    mapper.map(outer, whole, (value, field, path) => {
      if (field.kind === 'object') return apply(field.schema.root, value, [...start, ...path]);
      const schema = schemaOf(field as ScalarField) as Schema;
      const outcome = runSchema(schema, value, stateAt(state, [...start, ...path]), prefs);
      errors.push(...(outcome.errors ?? []));
      return outcome.value;
    });
  const value = apply(root, data, []);
  return { value, errors: prefs.abortEarly ? errors.slice(0, 1) : errors };
}
