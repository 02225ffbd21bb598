// What the database calls a schema and its fields.
import { type DataRecord, DefinitionError, type Field, isPlainObject, type Schema, setOwn } from 'omnischema';
import {
  childField,
  isEmbedded,
  isStored,
  itemOf,
  memoize,
  STORED_KEYS,
  storedFieldsWithin,
} from 'omnischema/fields';
import { columnNameOf, type Path, type Table, tableNameOf } from 'omnischema/store';

export const collectionNameOf = ({ schema }: Table): string => tableNameOf(schema);

/** A path, filter or update can name such a key. */
export function isAddressable(key: string): boolean {
  return !/^(?:\$|$)|[.\0]/.test(key);
}

/** The key of a record's field. MongoDB calls the id of a whole document `_id`. */
export function columnOf(field: Field, isOutermost: boolean): string {
  return isOutermost && field.name === 'id' ? '_id' : columnNameOf(field);
}

/** The key of a whole document that holds a field, or an undeclared value. */
export function documentKey(schema: Schema, name: string): string {
  const field = schema.getField(name);
  return name === 'id' ? '_id' : field ? columnNameOf(field) : name;
}

/** A dotted path as a model stores it. */
export function documentPath(schema: Schema, path: string): string {
  return path.replace(/^[^.]+/, (name) => (schema.getField(name) ? documentKey(schema, name) : name));
}

/** The keys of a path in a document, or within a row of a list. */
export function storedKeys({ keys, steps }: Path, isOutermost = true): string[] {
  return keys.map((key, depth) => {
    if (depth === 0 && isOutermost && key === 'id') return '_id';
    const [outer, step] = [steps[depth - 1], steps[depth]];
    const isFieldName = step?.name === key && !(outer && itemOf(outer).kind === 'map');
    return isFieldName ? columnNameOf(step) : key;
  });
}

export const storedPath = (path: Path): string => storedKeys(path).join('.');

export const renamedFields = memoize(({ fields }: Schema) =>
  fields.filter((field) => isStored(field) && columnOf(field, false) !== field.name),
);

/** A subtype may add a field with a column. */
const holdsColumns = memoize((field: Field) =>
  storedFieldsWithin(field).some(
    (inner) =>
      isEmbedded(inner) &&
      (inner.schema.db.inheritance === 'single' || renamedFields(inner.schema).length > 0),
  ),
);

export const usesColumns: (table: Table) => boolean = memoize(({ kinds }: Table) =>
  kinds.some(({ root, fields }) => renamedFields(root.schema).length > 0 || fields.some(holdsColumns)),
);

type Direction = 'toColumns' | 'toNames';

/** An undeclared key that is in a field's way is left out, so that it is neither read nor written as that field. */
export function renameKeys(
  schema: Schema,
  record: DataRecord,
  direction: Direction,
  isOutermost = true,
): DataRecord {
  const kind = schema.kindOf(record);
  const [from, to] = direction === 'toColumns' ? ([0, 1] as const) : ([1, 0] as const);
  const pairs = renamedFields(kind)
    .filter(({ name }) => !isOutermost || name !== 'id')
    .map((field) => [field.name, columnOf(field, false)] as const);
  const renamed: DataRecord = {};
  for (const [key, value] of Object.entries(record)) {
    const pair = pairs.find((each) => each[from] === key);
    if (!pair && pairs.some((each) => each[to] === key)) continue;
    const field = childField(kind.root, pair?.[0] ?? key);
    setOwn(renamed, pair?.[to] ?? key, field ? renameWithin(field, value, direction) : value);
  }
  return renamed;
}

function renameWithin(field: Field, value: unknown, direction: Direction): unknown {
  if (typeof value !== 'object' || field.kind === 'union' || !holdsColumns(field)) return value;
  const member = (held: unknown, key: string | number): unknown => {
    const inner = childField(field, key);
    return inner ? renameWithin(inner, held, direction) : held;
  };
  if (Array.isArray(value)) return value.map(member);
  if (!isPlainObject(value)) return value;
  if (isEmbedded(field)) return renameKeys(field.schema, value, direction, false);
  return Object.fromEntries(Object.entries(value).map(([key, held]) => [key, member(held, key)]));
}

export function checkRecordColumns({ label, fields }: Schema, isOutermost: boolean): void {
  const taken = new Set<string>();
  for (const field of fields.filter(isStored)) {
    const { column } = field.db;
    const key = columnOf(field, isOutermost);
    const isReserved = isOutermost && field.name !== 'id' && ['_id', ...STORED_KEYS.slice(1)].includes(key);
    const fault =
      (taken.has(key) && `another field is stored as "${key}" too.`) ||
      (isReserved &&
        `the store keeps the key "${key}" for itself.${key === '_id' ? ' Name the field "id".' : ''}`) ||
      (column !== undefined &&
        column !== key &&
        'MongoDB keeps the id as "_id", so it takes no other "db.column".');
    if (fault) throw new DefinitionError(`${label}.${field.name}: ${fault}`);
    taken.add(key);
  }
}

export function checkColumns(schema: Schema): void {
  checkRecordColumns(schema, true);
  for (const field of schema.fields.filter(isStored).flatMap(storedFieldsWithin)) {
    if (isEmbedded(field)) checkRecordColumns(field.schema, false);
    const isRenamedInUnion =
      field.kind === 'union' &&
      storedFieldsWithin(field).some((inner) => isEmbedded(inner) && renamedFields(inner.schema).length > 0);
    if (isRenamedInUnion) {
      throw new DefinitionError(
        `${schema.label}.${field.name}: a union's members are told by their keys, so MongoDB takes no "db.column" inside one.`,
      );
    }
  }
}
