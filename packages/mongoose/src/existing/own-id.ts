import type { DataRecord } from 'omnischema';

/** A record's `id` is its document's `_id`, so a key that is really called `id` needs a field of another name. */
export function withoutIdField<Field extends DataRecord>({
  id,
  ...fields
}: Record<string, Field>): Record<string, Field> {
  if (!id) return fields;
  let name = 'storedId';
  while (name in fields) name += '_';
  return { [name]: { ...id, db: { ...(id.db as object), column: 'id' } }, ...fields };
}
