import type { Field, Schema } from 'omnischema';
import { alternativesOf, childField, isFile, isReference, itemOf } from 'omnischema/fields';

/** The forms that a value of this field may take: the members of a union, and the subtypes of a record. */
export const variantsOf = (field: Field): Field[] =>
  alternativesOf(field)
    .filter((member) => !isReference(member))
    .flatMap<Field>((member) =>
      member.kind === 'object' ? [member, ...member.schema.kinds.map(({ root }) => root)] : member,
    );

/**
 * The file fields that the steps of a dotted path may lead to, in a record that is not known yet. A list's own path
 * stands for one more of its items.
 */
export function fileFieldsAt(kinds: readonly Schema[], steps: readonly string[]): Field[] {
  let fields: Field[] = kinds.map(({ root }) => root);
  // The key of a map's entry may hold dots, so any later step may still belong to it.
  const entries = new Set<Field>();
  for (const step of steps) {
    for (const field of fields) if (field.kind === 'map') entries.add(field.item);
    const children = fields.flatMap((field) => childField(field, step) ?? []);
    fields = [...new Set([...children, ...entries].flatMap(variantsOf))];
  }
  return [...new Set(fields.map(itemOf).filter(isFile))];
}
