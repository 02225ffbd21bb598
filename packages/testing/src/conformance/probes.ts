import cloneDeepWith from 'lodash/cloneDeepWith.js';
import {
  type DataRecord,
  type Field,
  getOwn,
  isPlainObject,
  type PathKey,
  type Schema,
  setOwn,
} from 'omnischema';
import { type FieldVisitor, foreignKeyOf, visitField } from 'omnischema/fields';
import { valuesFor } from './values.js';

/** A good record with one value replaced. With an empty path, the value stands for the whole record. */
export interface Probe {
  readonly record: DataRecord;
  readonly path: readonly PathKey[];
  readonly field: Field;
  readonly value: unknown;
}

/** Instances of a user's class are kept, since a copy would lack their private fields. */
const copyOf = (value: unknown): unknown =>
  cloneDeepWith(value, (part: unknown) =>
    Array.isArray(part) || part instanceof Date || isPlainObject(part) ? undefined : part,
  );

/** A probe's input. It is fresh each time, so that a layer that changes it cannot sway the next. */
export function inputOf({ record, path, value }: Probe): unknown {
  const key = path.at(-1);
  if (key === undefined) return copyOf(value);
  const input = copyOf(record) as DataRecord;
  const container = path.slice(0, -1).reduce((outer, step) => outer[step] as DataRecord, input);
  if (value === undefined && !Array.isArray(container)) delete container[key];
  else setOwn(container, String(key), copyOf(value));
  return input;
}

/** The keys inside a value, with their fields. One row stands for all of a list's, and one entry for all of a map's. */
const PARTS: FieldVisitor<[PathKey, Field][], [value: object]> = {
  scalar: () => [],
  embedded: ({ schema }) =>
    schema.fields.filter((field) => foreignKeyOf(field) === undefined).map((field) => [field.name, field]),
  reference: () => [],
  list: ({ item }, value) => (0 in value ? [[0, item]] : []),
  map: ({ item }, value) =>
    Object.keys(value)
      .slice(0, 1)
      .map((key) => [key, item]),
  tuple: ({ members }) => [...members.entries()],
  union: () => [],
};

/** Nothing for a record that JSON cannot hold, such as one with an upload. */
function asJson(schema: Schema, record: DataRecord): unknown[] {
  try {
    return [schema.toJSONValue(record)];
  } catch {
    return [];
  }
}

/** Each good record as it is, and each field varied in the first record that has a place for it. */
export function probesFor(
  schema: Schema,
  records: readonly DataRecord[],
  moreValues: readonly unknown[],
): Probe[] {
  const probes: Probe[] = [];
  const varied = new Set<Field>();
  const visit = (record: DataRecord, field: Field, good: unknown, path: PathKey[]): void => {
    if (typeof good !== 'object' || good === null) return;
    for (const [key, inner] of visitField(field, PARTS, good)) {
      const innerPath = [...path, key];
      const innerGood = getOwn(good, String(key));
      if (!varied.has(inner)) {
        for (const value of [...valuesFor(inner, innerGood), ...moreValues]) {
          probes.push({ record, path: innerPath, field: inner, value });
        }
        // A field that this record lacks may be conditional, and exist in the next.
        if (innerGood !== undefined) varied.add(inner);
      }
      visit(record, inner, innerGood, innerPath);
    }
  };
  for (const record of records) {
    const wholes = [record, ...asJson(schema, record), { ...record, undeclared: 1 }];
    for (const value of wholes) probes.push({ record, path: [], field: schema.root, value });
    visit(record, schema.root, record, []);
  }
  return probes;
}
