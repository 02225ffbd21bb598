// A row holds a Decimal128 as a number, and an ObjectId as text. Written back like that, they would lose digits and type.
import type { DataRecord, Field, PathKey } from 'omnischema';
import { isOfType } from 'omnischema/conditions';
import { cached, createValueMapper, isReference } from 'omnischema/fields';
import type { TablePlan } from 'omnischema/migrations';
import type { Row } from 'omnischema/store';
import { isDecimal, toDecimal } from '../values/decimals.js';
import { declaredBsonType } from '../values/fields.js';
import { toPlainScalar } from '../values/ids.js';
import { renameKeys, usesColumns } from '../values/names.js';

/** Unions and references are selected so that the walk stops there. */
const scalars = createValueMapper(
  (field) =>
    field.kind === 'union' || isReference(field) || isOfType(field, 'String') || isOfType(field, 'Number'),
);

/** The items of a list share a place. */
const placeOf = (path: readonly PathKey[]): string =>
  path.filter((key) => typeof key === 'string').join('\0');

/** Any other field's values get their type from the schema. */
const isPlain = (field: Field): boolean => field.kind === 'scalar' && declaredBsonType(field) !== 'objectId';

/** Puts the stored BSON back for each value that has kept its place, or has moved from one that is gone to a new one. */
export function withStoredTypes({ before, after }: TablePlan, stored: DataRecord, next: Row): Row {
  const originals = new Map<string, Map<unknown, unknown>>();
  let hasAny = false;
  const named = usesColumns(before) ? renameKeys(before.schema, stored, 'toNames') : stored;
  scalars.map(before.schema.root, named, (value, field, path) => {
    const plain = isPlain(field) ? toPlainScalar(value) : value;
    const values = cached(originals, placeOf(path), () => new Map<unknown, unknown>());
    if (!Object.is(plain, value)) values.set(plain, value);
    hasAny ||= values.size > 0;
    return value;
  });
  if (!hasAny) return next;

  const gone = new Map(originals);
  scalars.map(after.schema.root, next, (value, _, path) => {
    gone.delete(placeOf(path));
    return value;
  });
  const moved = new Map([...gone.values()].flatMap((values) => [...values]));
  return scalars.map(after.schema.root, next, (value, field, path) => {
    if (!isPlain(field)) return value;
    const own = originals.get(placeOf(path));
    const staysDecimal = typeof value === 'number' && isDecimal(own?.values().next().value);
    return (own ?? moved).get(value) ?? (staysDecimal ? toDecimal(value) : value);
  });
}
