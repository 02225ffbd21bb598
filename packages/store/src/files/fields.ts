import type { Field, Schema } from 'omnischema';
import { childField, isFile, itemOf, variantsOf } from 'omnischema/fields';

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
