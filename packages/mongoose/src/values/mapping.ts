import { type DataRecord, type Field, getOwn, isPlainObject, type Schema, setOwn } from 'omnischema';
import { fieldsWithin, isReference, isStored } from 'omnischema/store';

/** Changes a value without touching the original. No value stays no value. */
export type Mapper = (value: unknown) => unknown;

/** Says what to do with a scalar or a reference, if anything. */
export type LeafMapper = (field: Field) => Mapper | undefined;

export interface Mapping {
  /** `undefined` if nothing in the field changes. */
  readonly ofField: (field: Field) => Mapper | undefined;
  /** Changes the fields of a record in place. */
  readonly apply: (schema: Schema, record: DataRecord) => DataRecord;
}

/** Applies `leafMapper` throughout records, lists, maps and tuples. A union has no one shape, and is left alone. */
export function createMapping(leafMapper: LeafMapper): Mapping {
  const byField = new WeakMap<Field, Mapper | undefined>();
  const bySchema = new WeakMap<Schema, (readonly [string, Mapper])[]>();

  const isLeaf = (field: Field): boolean => field.kind === 'scalar' || isReference(field);
  // The descendants in a family cannot be listed, so any of them may hold such a leaf.
  const mayChange = (field: Field): boolean =>
    isLeaf(field)
      ? leafMapper(field) !== undefined
      : field.kind === 'object' && field.schema.db.inheritance === 'single';
  const map = (field: Field | undefined, value: unknown): unknown => {
    const mapper = field && ofField(field);
    return mapper ? mapper(value) : value;
  };

  function create(field: Field): Mapper | undefined {
    if (field.kind === 'union' || !fieldsWithin(field).some(mayChange)) return undefined;
    const leaf = isLeaf(field) ? leafMapper(field) : undefined;
    if (leaf) return (value) => (value === undefined || value === null ? value : leaf(value));
    return (value) => {
      if (Array.isArray(value)) {
        if (field.kind === 'list') return value.map((item) => map(field.item, item));
        return field.kind === 'tuple' ? value.map((item, index) => map(field.members[index], item)) : value;
      }
      if (!isPlainObject(value)) return value;
      if (field.kind === 'object') return apply(field.schema, { ...value });
      if (field.kind !== 'map') return value;
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, map(field.item, item)]));
    };
  }

  function ofField(field: Field): Mapper | undefined {
    if (!byField.has(field)) byField.set(field, create(field));
    return byField.get(field);
  }

  function apply(schema: Schema, record: DataRecord): DataRecord {
    const kind = schema.kindOf(record);
    let mappers = bySchema.get(kind);
    if (!mappers) {
      mappers = kind.fields.filter(isStored).flatMap((field) => {
        const mapper = ofField(field);
        return mapper ? [[field.name, mapper] as const] : [];
      });
      bySchema.set(kind, mappers);
    }
    for (const [name, mapper] of mappers) {
      const value = getOwn(record, name);
      if (value !== undefined) setOwn(record, name, mapper(value));
    }
    return record;
  }

  return { ofField, apply };
}
