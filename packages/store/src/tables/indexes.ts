import { comparisonKey, DefinitionError, type Schema } from 'omnischema';
import { isReference, type Path, resolvePath, storedPaths, valuesAt } from './paths.js';

/** A record is left out of a unique index if any of the paths yields no value. It never collides with itself. */
export interface Index {
  readonly paths: readonly Path[];
  readonly unique: boolean;
  /** In a family, the `_type`s that it applies to, unless that is all of them. */
  readonly kinds?: readonly string[] | undefined;
}

function declaredIndexes(schema: Schema): Index[] {
  const single = [...storedPaths(schema)].flatMap((path): Index[] => {
    const declared = [path.steps.at(-1)?.db, path.field.db];
    const unique = declared.some((db) => db?.unique);
    // Removing a record and filling a foreign-key field both look records up by reference.
    const isIndexed = unique || isReference(path.field) || declared.some((db) => db?.index);
    return isIndexed && path.keys[0] !== 'id' ? [{ paths: [path], unique }] : [];
  });
  const compound = (schema.db.indexes ?? []).map(({ fields, unique = false }) => ({
    unique,
    paths: fields.map((name) => {
      const path = resolvePath(schema, name);
      if (path) return path;
      throw new DefinitionError(`${schema.label}: an index names "${name}", which is not a stored field.`);
    }),
  }));
  return [...single, ...compound];
}

/** The indexes of all kinds in a table, each once. */
export function indexesOf(kinds: readonly Schema[]): Index[] {
  const found = new Map<string, { index: Index; owners: Set<string> }>();
  for (const kind of kinds) {
    for (const index of declaredIndexes(kind)) {
      const key = JSON.stringify([index.unique, index.paths.map(({ keys }) => keys)]);
      const entry = found.get(key) ?? { index, owners: new Set() };
      found.set(key, entry);
      entry.owners.add(kind.collectionName as string);
    }
  }
  return [...found.values()].map(({ index, owners }) =>
    index.unique && owners.size < kinds.length ? { ...index, kinds: [...owners] } : index,
  );
}

/** The entries that a record has in an index. Two records collide exactly when they share one. */
export function indexKeys({ paths, kinds }: Index, record: { readonly [key: string]: unknown }): string[] {
  if (kinds && !kinds.includes(record._type as string)) return [];
  let keys = [''];
  for (const path of paths) {
    const parts = valuesAt(record, path).map((value) => comparisonKey(path.field, value));
    keys = keys.flatMap((key) => parts.map((part) => `${key}${part},`));
  }
  return keys.length > 1 ? [...new Set(keys)] : keys;
}
