import { comparisonKey, type DataRecord, type Field, getOwn, type Schema } from 'omnischema';
import { cached, memoize } from 'omnischema/fields';

/** Paths whose values no two records may share. */
interface UniqueIndex {
  readonly paths: readonly (readonly string[])[];
  readonly taken: Set<string>;
  readonly isId: boolean;
}

/** The fields whose values were taken, and how many keys their index holds. */
export interface Clash {
  readonly names: readonly string[];
  readonly taken: number;
}

/** The comparison keys of the values at a path: none without a value, and one for each row of a list. */
function keysAt(field: Field | undefined, value: unknown, path: readonly string[]): string[] {
  if (field === undefined || value === undefined || value === null) return [];
  if (field.kind === 'list') return (value as unknown[]).flatMap((row) => keysAt(field.item, row, path));
  const [name, ...rest] = path;
  if (name === undefined) return [comparisonKey(field, value)];
  return field.kind === 'object' ? keysAt(field.schema.getField(name), getOwn(value, name), rest) : [];
}

function keysOf({ paths }: UniqueIndex, schema: Schema, record: DataRecord): string[] {
  return paths
    .map((path) => keysAt(schema.root, record, path))
    .reduce((combined, keys) => combined.flatMap((start) => keys.map((key) => `${start},${key}`)));
}

/** A field that is unique or numbered, together with the fields that it is so within. */
function uniqueKeysOf({ name, db }: Field): string[][] {
  return [db.unique, db.sequence]
    .filter(Boolean)
    .map((option) => [name, ...(typeof option === 'object' ? [option.per ?? []].flat() : [])]);
}

/** The schema whose collection holds a schema's records. */
export function collectionOf(schema: Schema): Schema {
  const parent = schema.parentSchema;
  return parent?.db.inheritance === 'single' ? collectionOf(parent) : schema;
}

/** The values of unique fields and indexes that one call has handed out. */
export class Uniqueness {
  readonly #indexesOf = memoize((schema: Schema) => this.#createIndexes(schema));
  readonly #byCollection = new Map<Schema, Map<string, Set<string>>>();

  /** Takes a parsed record's keys, unless one is taken already. A declared `id` is unique unless it is embedded. */
  claim(schema: Schema, record: DataRecord, isNested: boolean): Clash | undefined {
    const claims: [Set<string>, string[]][] = [];
    for (const index of this.#indexesOf(schema)) {
      if (isNested && index.isId) continue;
      const { taken } = index;
      const keys = keysOf(index, schema, record);
      if (keys.some((key) => taken.has(key))) {
        return { names: index.paths.map(([name]) => name as string), taken: taken.size };
      }
      claims.push([taken, keys]);
    }
    for (const [taken, keys] of claims) for (const key of keys) taken.add(key);
    return undefined;
  }

  #createIndexes(schema: Schema): readonly UniqueIndex[] {
    const siblings = cached(this.#byCollection, collectionOf(schema), () => new Map<string, Set<string>>());
    const indexOn = (paths: string[][], isId = false): UniqueIndex => ({
      paths,
      taken: cached(siblings, JSON.stringify([paths, isId]), () => new Set<string>()),
      isId,
    });
    return [
      ...schema.fields.flatMap(uniqueKeysOf).map((names) => indexOn(names.map((name) => [name]))),
      ...(schema.db.indexes ?? [])
        .filter(({ unique }) => unique)
        .map(({ fields }) => indexOn(fields.map((path) => path.split('.')))),
      ...(schema.collectionName && schema.getField('id') ? [indexOn([['id']], true)] : []),
    ];
  }
}
