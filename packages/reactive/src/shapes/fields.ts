import type { Field, PathKey } from 'omnischema';
import { isContainer, memberOf } from '../model/values.js';
import { toIndex } from '../support/path.js';

/** The field of one member, where the structure tells. */
export function innerField(field: Field, key: PathKey): Field | undefined {
  switch (field.kind) {
    case 'map':
      return field.item;
    case 'list':
      return toIndex(key) === undefined ? undefined : field.item;
    case 'tuple':
      return field.members[toIndex(key) ?? -1];
    case 'object': {
      const [{ schema }, name] = [field, String(key)];
      return schema.getField(name) ?? schema.patternFields.find(({ pattern }) => pattern.test(name))?.field;
    }
    default:
      return undefined;
  }
}

export const isRequiredWithDefault = (field: Field): boolean =>
  field.isRequired && field.default !== undefined;

/** Whether a value may lack, at any depth, a required key that has a default. */
export function omitsRequiredDefault(field: Field, value: unknown): boolean {
  if (value === undefined) return isRequiredWithDefault(field);
  if (field.judge || !isContainer(value)) return false;
  if (field.kind === 'union') return field.members.some((member) => omitsRequiredDefault(member, value));
  const declared = field.kind === 'object' ? field.schema.getFieldList() : [];
  return [...new Set([...declared, ...Object.keys(value)])].some((key) => {
    const inner = innerField(field, key);
    return inner !== undefined && omitsRequiredDefault(inner, memberOf(value, key));
  });
}

/** Every field that can be reached, each once. */
export function fieldsWithin(root: Field): Set<Field> {
  const found = new Set([root]);
  for (const field of found) {
    if (field.kind === 'list' || field.kind === 'map') found.add(field.item);
    if (field.kind === 'tuple' || field.kind === 'union')
      for (const member of field.members) found.add(member);
    if (field.kind !== 'object') continue;
    for (const inner of field.schema.fields) found.add(inner);
    for (const entry of field.schema.patternFields) found.add(entry.field);
  }
  return found;
}
