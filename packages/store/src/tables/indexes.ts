import { comparisonKey, DefinitionError, type Schema } from 'omnischema';
import { type Path, resolvePath } from 'omnischema/conditions';
import { isReference } from 'omnischema/fields';
import { deletedPathOf } from './keeping.js';
import { storedPaths, valuesAt } from './paths.js';
import { sequencesOf } from './sequences.js';

/** A record is left out of a unique index if any of the paths yields no value. It never collides with itself. */
export interface Index {
  readonly paths: readonly Path[];
  readonly unique: boolean;
  /** In a family, the `_type`s that it applies to, unless that is all of them. */
  readonly kinds?: readonly string[] | undefined;
  /** A record with a value at this top-level path is left out. That frees the unique values of removed records. */
  readonly unless?: Path | undefined;
}

function indexedPath(schema: Schema, name: string): Path {
  const path = resolvePath(schema, name);
  if (path) return path;
  throw new DefinitionError(`${schema.label}: an index names "${name}", which is not a stored field.`);
}

function fieldIndexes(schema: Schema, path: Path): Index[] {
  const declared = [path.steps.at(-1)?.db, path.field.db];
  const unique = declared.map((db) => db?.unique).find(Boolean);
  const owners =
    typeof unique === 'object' ? [unique.per ?? []].flat().map((name) => indexedPath(schema, name)) : [];
  if (path.keys[0] === 'id') {
    if (owners.length === 0) return [];
    throw new DefinitionError(
      `${schema.label}.id: an id is unique in its whole table, so "db.unique" takes no "per".`,
    );
  }
  const indexes = unique ? [{ paths: [...owners, path], unique: true }] : [];
  // Removing a record and filling a foreign-key field both look records up by reference.
  const isLookedUp = isReference(path.field) || declared.some((db) => db?.index);
  return isLookedUp && (!unique || owners.length > 0)
    ? [...indexes, { paths: [path], unique: false }]
    : indexes;
}

/** Removals look references up in the bin too, where the unique index does not reach. */
function amongLive(index: Index, unless: Path): Index[] {
  const isReferenceIndex = index.paths.length === 1 && index.paths.every(({ field }) => isReference(field));
  return [{ ...index, unless }, ...(isReferenceIndex ? [{ ...index, unique: false }] : [])];
}

function declaredIndexes(schema: Schema): Index[] {
  const unless = deletedPathOf(schema);
  const asked: Index[] = [
    ...[...storedPaths(schema)].flatMap((path) => fieldIndexes(schema, path)),
    ...(schema.db.indexes ?? []).map(({ fields, unique = false }) => ({
      unique,
      paths: fields.map((name) => indexedPath(schema, name)),
    })),
  ];
  return [
    ...asked.flatMap((index) => (unless && index.unique ? amongLive(index, unless) : index)),
    // A number stays taken in the bin, as it is never drawn again.
    ...sequencesOf(schema)
      .filter(({ path }) => path.keys[0] !== 'id')
      .map(({ path, per }) => ({ paths: [...per, path], unique: true })),
  ];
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
export function indexKeys(
  { paths, kinds, unless }: Index,
  record: { readonly [key: string]: unknown },
): string[] {
  if (kinds && !kinds.includes(record._type as string)) return [];
  if (unless && valuesAt(record, unless).length > 0) return [];
  let keys = [''];
  for (const path of paths) {
    const parts = valuesAt(record, path).map((value) => comparisonKey(path.field, value));
    keys = keys.flatMap((key) => parts.map((part) => `${key}${part},`));
  }
  return keys.length > 1 ? [...new Set(keys)] : keys;
}
