import chunk from 'lodash/chunk.js';
import { compileValue, type Field, getOwn, isPlainObject, type PathKey, type Schema } from 'omnischema';
import { isCaseInsensitive, isEmbedded, isReference, isStored, type ReferenceField } from 'omnischema/fields';
import type { Row } from 'omnischema/store';
import type { PartialRecord } from 'omnischema/tabular';
import { isA, publicFields } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';

const MOST_OPERANDS = 1000;

/** The fields, besides the id, by which this user can name one record. */
export const uniqueFields = (context: AdminContext, schema: Schema): Field[] =>
  publicFields(schema, context.view).filter(
    (field) =>
      field.name !== 'id' &&
      isStored(field) &&
      (field.db.unique || field.db.sequence) &&
      isA(field, 'String', 'Integer'),
  );

/** The records that have each of some values in a field. A value that is unique only per tenant may have several. */
export async function recordsWith(
  context: AdminContext,
  schema: Schema,
  name: string,
  given: readonly unknown[],
): Promise<(value: unknown) => readonly Row[]> {
  const field = schema.getField(name);
  const parser = compileValue(field ?? { type: 'String' });
  const keyOf = (value: unknown): string =>
    field && isCaseInsensitive(field) ? String(value).toLowerCase() : String(value);
  const operands = new Map<unknown, unknown>();
  for (const value of new Set(given)) {
    if (typeof value !== 'string' && typeof value !== 'number') continue;
    const { data } = parser.is(value)
      ? parser.safeParse(value)
      : parser.safeParse(String(value), { convert: true });
    if (data !== undefined) operands.set(value, data);
  }
  const collection = await context.collection(schema);
  const found = new Map<string, Row[]>();
  for (const batch of chunk(
    [...new Map([...operands.values()].map((value) => [keyOf(value), value])).values()],
    MOST_OPERANDS,
  )) {
    for (const record of await collection.find({ where: { [name]: { in: batch } } })) {
      const key = keyOf(getOwn(record, name));
      found.set(key, [...(found.get(key) ?? []), record]);
    }
  }
  return (value) => (operands.has(value) && found.get(keyOf(operands.get(value)))) || [];
}

type Replace = (field: ReferenceField, value: unknown, path: PathKey[]) => unknown;

function mapReferences(field: Field, value: unknown, replace: Replace, path: PathKey[] = []): unknown {
  if (field.kind === 'list' && Array.isArray(value))
    return value.map((item, index) => mapReferences(field.item, item, replace, [...path, index]));
  if (isReference(field)) return value === null ? value : replace(field, value, path);
  if (!isEmbedded(field) || !isPlainObject(value)) return value;
  const kind = field.schema.kindOf(value);
  const entries = Object.entries(value).map(([key, part]) => {
    const inner = kind.getField(key);
    return [key, inner ? mapReferences(inner, part, replace, [...path, key]) : part];
  });
  return Object.fromEntries(entries);
}

/** An id goes first. Other values tell of every record of the target, so they need `list` there. */
async function idsNamedBy(
  context: AdminContext,
  target: Schema,
  given: readonly unknown[],
): Promise<(value: unknown) => Row['id'][]> {
  const byId = await recordsWith(context, target, 'id', given);
  const rest = given.filter((value) => byId(value).length === 0);
  const fields = rest.length > 0 && (await context.may('list', target)) ? uniqueFields(context, target) : [];
  const others = await Promise.all(fields.map(({ name }) => recordsWith(context, target, name, rest)));
  return (value) => {
    const records = byId(value).length > 0 ? byId(value) : others.flatMap((by) => by(value));
    return [...new Set(records.map(({ id }) => id))];
  };
}

/** Turns the unique values in references into ids. One that names no record stays, for the store to refuse. */
export async function resolveReferences(
  context: AdminContext,
  schema: Schema,
  rows: readonly PartialRecord[],
): Promise<readonly PartialRecord[]> {
  const given = new Map<Schema, Set<unknown>>();
  for (const { values } of rows)
    mapReferences(schema.root, values, ({ schema: target }, value) =>
      given.set(target, (given.get(target) ?? new Set()).add(value)),
    );
  if (given.size === 0) return rows;
  const lookUps = new Map<Schema, Awaited<ReturnType<typeof idsNamedBy>>>();
  for (const [target, values] of given)
    lookUps.set(target, await idsNamedBy(context, context.whole(target), [...values]));
  return rows.map((row) => {
    const issues = [...row.issues];
    const values = mapReferences(schema.root, row.values, (field, value, path) => {
      const [id = value, other] = lookUps.get(field.schema)?.(value) ?? [];
      if (other !== undefined)
        issues.push({
          path,
          code: 'ambiguous',
          params: {},
          message: context.text('import.several', { label: context.label(field) }),
        });
      return id;
    });
    return { ...row, values: values as PartialRecord['values'], issues };
  });
}
