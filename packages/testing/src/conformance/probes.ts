import {
  type DataRecord,
  type Field,
  getOwn,
  isPlainObject,
  type PathKey,
  type Schema,
  setOwn,
} from 'omnischema';
import { valuesFor } from './values.js';

/** A good record with one value replaced. With an empty path, the value stands for the whole record. */
export interface Probe {
  readonly record: DataRecord;
  readonly path: readonly PathKey[];
  readonly field: Field;
  readonly value: unknown;
}

function copyOf(value: unknown): unknown {
  if (value instanceof Date) return new Date(value.getTime());
  if (Array.isArray(value)) return value.map(copyOf);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copyOf(member)]));
}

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

/** The places inside a value. One row stands for all of a list's, and one entry for all of a map's. */
function partsOf(field: Field, value: unknown): [PathKey, Field][] {
  if (typeof value !== 'object' || value === null) return [];
  if (field.kind === 'tuple') return field.members.map((member, index) => [index, member]);
  if (field.kind === 'list') return (value as unknown[]).length > 0 ? [[0, field.item]] : [];
  if (field.kind === 'map')
    return Object.keys(value)
      .slice(0, 1)
      .map((key) => [key, field.item]);
  if (field.kind !== 'object' || field.isReference) return [];
  return field.schema.fields
    .filter(({ db }) => db.foreignKeyField === undefined)
    .map((inner) => [inner.name, inner]);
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
    for (const [key, inner] of partsOf(field, good)) {
      const innerPath = [...path, key];
      const innerGood = getOwn(good as object, String(key));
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
    const wholes = [record, schema.toJSONValue(record), { ...record, undeclared: 1 }];
    for (const value of wholes) probes.push({ record, path: [], field: schema.root, value });
    visit(record, schema.root, record, []);
  }
  return probes;
}
