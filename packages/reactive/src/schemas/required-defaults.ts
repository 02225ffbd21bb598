import type { Field } from 'omnischema';
import { childField } from 'omnischema/fields';
import { isContainer, memberOf } from '../support/values.js';

export const isRequiredWithDefault = (field: Field): boolean =>
  field.isRequired && field.default !== undefined;

/** Whether a value may lack, at any depth, a required key that has a default. */
export function omitsRequiredDefault(field: Field, value: unknown): boolean {
  if (value === undefined) return isRequiredWithDefault(field);
  if (field.judge || !isContainer(value)) return false;
  if (field.kind === 'union') return field.members.some((member) => omitsRequiredDefault(member, value));
  const declared = field.kind === 'object' ? field.schema.getFieldList() : [];
  return [...new Set([...declared, ...Object.keys(value)])].some((key) => {
    const inner = childField(field, key);
    return inner !== undefined && omitsRequiredDefault(inner, memberOf(value, key));
  });
}
