import type { ErrorReport, Root, Schema } from 'joi';
import {
  compileValue,
  createRuleTable,
  type DataType,
  type Field,
  getOwn,
  isPlainObject,
  type ListField,
  type PathKey,
  type ScalarField,
  setOwn,
} from 'omnischema';
import { Joi } from '#peer/joi';
import { type Helpers, type Outcome, runSchema, stateAt } from './internals.js';

/** The Joi schema for a type's values. */
export type JoiRule = (joi: Root, field: ScalarField) => Schema;

const rules = createRuleTable<JoiRule>('joi');
let schemas: WeakMap<ScalarField, Schema | undefined> | undefined;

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
  schemas = new WeakMap();
}

/** The schema that a user's rule gives a field, if there is such a rule. */
export function definedSchema(field: ScalarField): Schema | undefined {
  if (schemas && !schemas.has(field)) {
    const rule = rules.find(field.type);
    const schema = rule?.(Joi, field);
    if (rule && !Joi.isSchema(schema))
      throw new TypeError(`The Joi rule for ${field.type.name} must return a Joi schema.`);
    schemas.set(field, schema);
  }
  return schemas?.get(field);
}

function partOf(field: Exclude<Field, ScalarField>, container: object, key: string): Field | undefined {
  if (field.kind === 'tuple') return field.members[Number(key)];
  if (field.kind !== 'object') return (field as ListField).item;
  const schema = field.schema.kindOf(container);
  return schema.getField(key) ?? schema.patternFields.find(({ pattern }) => pattern.test(key))?.field;
}

/** Puts each value of parsed data through the schema that a user has defined for its type. */
export function applyDefinedSchemas(root: Field, data: unknown, { state, prefs }: Helpers): Outcome {
  if (!schemas) return { value: data };
  const errors: ErrorReport[] = [];
  const visit = (
    field: Field | undefined,
    value: unknown,
    path: PathKey[],
    unions: Field[] = [],
  ): unknown => {
    if (field === undefined || value === undefined || value === null) return value;
    if (field.kind === 'scalar') {
      const schema = definedSchema(field);
      const outcome = schema ? runSchema(schema, value, stateAt(state, path), prefs) : { value };
      errors.push(...(outcome.errors ?? []));
      return outcome.value;
    }
    if (field.kind === 'union') {
      const member = field.members.find((next) => !unions.includes(next) && compileValue(next).is(value));
      return visit(member, value, path, [...unions, field]);
    }
    if (Array.isArray(value)) {
      return value.map((row, index) => visit(partOf(field, value, String(index)), row, [...path, index]));
    }
    if (!isPlainObject(value)) return value;
    const copy = {};
    for (const key of Object.keys(value)) {
      setOwn(copy, key, visit(partOf(field, value, key), getOwn(value, key), [...path, key]));
    }
    return copy;
  };
  const value = visit(root, data, []);
  return { value, errors: prefs.abortEarly ? errors.slice(0, 1) : errors };
}
