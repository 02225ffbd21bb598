import type { Field } from '../fields/field.js';
import { asDataRule } from '../fields/spec.js';
import type { Schema } from '../schema/schema.js';
import { listSchemas, type Schemas } from '../seam/list-schemas.js';
import { cached, type DataRecord, isPlainObject } from '../support/objects.js';
import { BUILT_IN_TYPES } from '../types/built-in.js';
import type { DataType } from '../types/data-type.js';
import { isFile } from '../types/files.js';
import { encode, FORMAT, type SerializedSchema, type SerializedSchemas } from './format.js';

const COMPILED_MEMBERS = [
  'name',
  'kind',
  'item',
  'mode',
  'isArray',
  'isRequired',
  'enumValues',
  'currencyField',
];
const VERSION_2_PROPS = ['traits', 'codecs', 'writeOnly', 'trim', 'lowercase', 'uppercase'];
const VERSION_2_DB = ['table', 'external', 'softDelete', 'history'];

function isUnremarkable(key: string, value: unknown): boolean {
  if (value === undefined) return true;
  if (key === 'default') return false;
  return isPlainObject(value) ? Object.keys(value).length === 0 : value === false && key === 'nullable';
}

/** A reader finds the traits of Password and Email in its own types. */
function hasBuiltInTraits(field: Field): boolean {
  if (field.kind !== 'scalar') return false;
  const builtIn = field.type.ancestry.find((type) => type.isBuiltIn());
  const traits = builtIn && BUILT_IN_TYPES[builtIn.name]?.props?.traits;
  return JSON.stringify(field.traits) === JSON.stringify(traits);
}

/**
 * Schemas as versioned JSON data, with all that they reach, cycles included. Functions cannot travel, and are
 * listed in `leftOut`.
 *
 * @example
 * const { People } = deserialize(JSON.stringify(serialize([Person])));
 */
export function serialize(given: Schemas): SerializedSchemas {
  const result: SerializedSchemas = {
    format: FORMAT,
    version: 1,
    types: [],
    schemas: [],
    given: 0,
    unions: [],
    leftOut: [],
  };
  const { leftOut } = result;
  const schemas = new Map<Schema, number>();
  const unions = new Map<readonly Field[], number>();
  const types = new Set<DataType>();
  const positionOf = (schema: Schema): number => cached(schemas, schema, () => schemas.size);

  function addType(type: DataType): void {
    const { name, baseType, jsType, enumValues, definition } = type;
    if (types.has(type)) return;
    types.add(type);
    if (definition.toText) leftOut.push(`Types.${name}.toString`);
    if (definition.fromString) leftOut.push(`Types.${name}.fromString`);
    if (type.isBuiltIn() || !baseType) return;
    addType(baseType);
    result.types.push({ name, base: baseType.name, jsType, ...(enumValues && { options: enumValues }) });
  }

  function structureOf(field: Field, path: string): DataRecord {
    const write = (inner: Field): DataRecord => writeField(inner, path);
    if (field.kind === 'object') {
      const schema = positionOf(field.schema);
      // An embedded record may be of any subtype.
      if (!field.isReference) field.schema.kinds.forEach(positionOf);
      return { schema };
    }
    if (field.kind === 'list') return { type: [write(field.item)] };
    if (field.kind === 'map') return { map: write(field.item) };
    if (field.kind === 'tuple') return { tuple: field.members.map(write) };
    if (field.kind === 'scalar') {
      addType(field.type);
      const hasOwnOptions = field.enumValues !== field.type.enumValues;
      return { type: field.type.name, ...(hasOwnOptions && { enum: field.enumValues }) };
    }
    if (!unions.has(field.members)) {
      const position = unions.size;
      unions.set(field.members, position);
      result.unions[position] = field.members.map(write);
    }
    return { [field.mode]: unions.get(field.members) };
  }

  function writeField(field: Field, path: string): DataRecord {
    const { patterns, rules, ...checks } = field.validation;
    const validation = { ...checks, ...(patterns.length > 0 && { pattern: patterns }) };
    if (rules.length > 0) leftOut.push(`${path}.validation.rules`);
    const { currencyField } = field;
    const written = {
      ...field,
      validation,
      ...(currencyField !== undefined && { currency: { field: currencyField } }),
      ...(hasBuiltInTraits(field) && { traits: undefined }),
    };
    const props = Object.entries(written).filter(
      ([key, value]) => !COMPILED_MEMBERS.includes(key) && !isUnremarkable(key, value),
    );
    const isNewer =
      currencyField ??
      checks.message ??
      field.db.column ??
      props.find(([key]) => VERSION_2_PROPS.includes(key));
    if (isNewer !== undefined || isFile(field) || isPlainObject(field.db.unique)) result.version = 2;
    // Without its function a calculated field still is the server's, and takes the value that it is given.
    const orphaned = field.calculate && { readOnly: true, required: false };
    return {
      ...structureOf(field, path),
      ...(encode(Object.fromEntries(props), path, leftOut) as DataRecord),
      ...orphaned,
    };
  }

  function writeSchema(schema: Schema, position: number): SerializedSchema {
    const {
      name,
      parent,
      label,
      description,
      unknown,
      db,
      judge,
      ownNames,
      storedKeys,
      withheld,
      withheldPatterns,
      dropsWithheld,
    } = schema.parts;
    const { recordTitle } = schema;
    const path = name ?? String(position);
    // A view has its parent's name but not all its fields, so it is written whole.
    const inherits = parent?.fields.every(
      (field) => ownNames.includes(field.name) || schema.getField(field.name) === field,
    );
    const fields = inherits ? schema.fields.filter((field) => ownNames.includes(field.name)) : schema.fields;
    const indexes = db.indexes
      ?.slice(inherits ? parent?.db.indexes?.length : 0)
      .filter((index) => index.fields.every((key) => schema.getField(key.split('.')[0] as string)));
    const patternFields = schema.patternFields.slice(
      0,
      schema.patternFields.length - ((inherits && parent?.patternFields.length) || 0),
    );
    const view = {
      storedKeys,
      withheld,
      dropsWithheld,
      ...(withheldPatterns.length > 0 && { withheldPatterns }),
    };
    if (withheldPatterns.length > 0) result.version = 2;
    if (typeof recordTitle === 'string') result.version = 2;
    if (!schema.rules.every(asDataRule)) leftOut.push(`${path}.rules`);
    const rules = schema.rules
      .slice(inherits ? parent?.rules.length : 0)
      .flatMap((rule) => asDataRule(rule)?.data() ?? [])
      // In a view, a rule about fields that it lacks always holds.
      .filter(({ condition }) => condition.operator !== 'and' || condition.conditions.length > 0);
    if (rules.length > 0 || VERSION_2_DB.some((key) => db[key])) result.version = 2;
    return {
      ...(name !== undefined && { name }),
      ...(parent && inherits && { parent: positionOf(parent) }),
      fields: fields.map((field) => [field.name, writeField(field, `${path}.${field.name}`)]),
      options: {
        ...(encode(
          { label, description, recordTitle, unknown, judge, db: { ...db, indexes } },
          path,
          leftOut,
        ) as DataRecord),
        ...(patternFields.length > 0 && {
          patternFields: patternFields.map(({ pattern, field }) => ({
            pattern: encode(pattern, path, leftOut),
            field: writeField(field, `${path}.${String(pattern)}`),
          })),
        }),
      },
      ...(rules.length > 0 && { rules: encode(rules, path, leftOut) as unknown[] }),
      ...(withheld.length + withheldPatterns.length > 0 && {
        view: encode(view, path, leftOut) as DataRecord,
      }),
    };
  }

  listSchemas(given).forEach(positionOf);
  result.given = schemas.size;
  // The map grows as schemas reach others, and iteration follows it.
  for (const [schema, position] of schemas) result.schemas.push(writeSchema(schema, position));
  return JSON.parse(JSON.stringify({ ...result, leftOut: [...new Set(leftOut)] })) as SerializedSchemas;
}
