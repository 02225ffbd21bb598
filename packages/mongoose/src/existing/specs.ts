// What `fromMongoose` and `pull` both do to the specs of fields.
import type { DataRecord } from 'omnischema';

export type Fields = Record<string, DataRecord>;

/** It covers all documents, and is neither a text, a hashed nor a geospatial index. */
export function isPlainIndex(key: object, partialFilterExpression: unknown): boolean {
  return !partialFilterExpression && Object.values(key).every((kind) => typeof kind === 'number');
}

/** Marks the field if the index is on it alone, and otherwise gives the entry for `db.indexes`. */
export function declareIndex(fields: Fields, paths: readonly string[], unique: boolean): DataRecord[] {
  const field = paths.length === 1 ? fields[paths[0] as string] : undefined;
  if (!field) return [{ fields: paths, ...(unique && { unique }) }];
  field.db = { ...(field.db as object), [unique ? 'unique' : 'index']: true };
  return [];
}

/** A record's `id` is its document's `_id`, so a key that is really called `id` needs a field of another name. */
export function withoutIdField({ id, ...fields }: Fields): Fields {
  if (!id) return fields;
  let name = 'storedId';
  while (name in fields) name += '_';
  return { [name]: { ...id, db: { ...(id.db as object), column: 'id' } }, ...fields };
}
