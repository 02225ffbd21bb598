import { compileField } from '../compile/compile-field.js';
import { DefinitionError, refuseDefinition } from '../issues/errors.js';
import type { Catalogue } from '../compile/catalogue.js';
import { compileSchema } from '../compile/compile-schema.js';
import { defineType } from '../compile/define-type.js';
import { type RuleData, restoreRule } from '../rules/data-rule.js';
import type { SchemaOptions } from '../schema/parts.js';
import type { Schema } from '../schema/schema.js';
import { DEPTH_CEILING } from '../support/limits.js';
import { cached, copyData, type DataRecord, isPlainObject, setOwn, TOO_DEEP } from '../support/objects.js';
import { normaliseOptions } from '../types/enum-options.js';
import { decode, FORMAT, type SerializedSchemas, VERSIONS } from './format.js';

/** Schemas by name, or by position if they have none. Iterating gives them in the order they were serialised. */
export type SchemasByName = Record<string, Schema> & Iterable<Schema>;

const PLACE = 'Serialised schemas';
const AS_IT_IS = { encode: (value: unknown): unknown => value, decode: (value: unknown): unknown => value };

function readDocument(json: unknown): SerializedSchemas {
  const document: unknown = typeof json === 'string' ? JSON.parse(json.replace(/^\ufeff/, '')) : json;
  if (!isPlainObject(document) || document.format !== FORMAT)
    refuseDefinition(PLACE, 'this is not what serialize() returns.');
  if (!VERSIONS.includes(document.version as never)) {
    refuseDefinition(
      PLACE,
      `this is format version ${String(document.version)}, not ${VERSIONS.join(' or ')}. Upgrade omnischema.`,
    );
  }
  if (copyData(document, DEPTH_CEILING) === TOO_DEEP)
    refuseDefinition(PLACE, `nested more than ${DEPTH_CEILING} deep.`);
  return decode(document) as SerializedSchemas;
}

function compileAll(document: SerializedSchemas, catalogue: Catalogue): Schema[] {
  const schemas = new Map<number, Schema>();
  const unions = new Map<number, unknown[]>();
  const at = <Item>(items: Item[], position: unknown): Item =>
    (typeof position === 'number' && items[position]) ||
    refuseDefinition(PLACE, `nothing stands at position ${String(position)}.`);

  function toSpec(field: DataRecord): DataRecord {
    const spec = { ...field };
    // A codec's functions cannot travel. Its type still says what a database or a JSON document holds.
    if (isPlainObject(field.codecs)) {
      const codecs = Object.entries(field.codecs).map(([form, codec]) => [
        form,
        { ...AS_IT_IS, ...(codec as object) },
      ]);
      spec.codecs = Object.fromEntries(codecs);
    }
    if (Array.isArray(field.type)) spec.type = field.type.map(toSpec);
    if (Array.isArray(field.tuple)) spec.tuple = field.tuple.map(toSpec);
    if (isPlainObject(field.map)) spec.map = toSpec(field.map);
    if (field.schema !== undefined && at(document.schemas, field.schema))
      spec.schema = () => schemaAt(field.schema as number);
    for (const mode of ['anyOf', 'oneOf', 'allOf'].filter((key) => field[key] !== undefined)) {
      const members = at(document.unions, field[mode]);
      const compileMembers = (): unknown[] =>
        members.map((member) => compileField(toSpec(member), '', { place: PLACE, catalogue }));
      spec[mode] = () => cached(unions, field[mode] as number, compileMembers);
    }
    return spec;
  }

  function schemaAt(position: number, descendants: number[] = []): Schema {
    if (descendants.includes(position)) refuseDefinition(PLACE, 'a schema is its own ancestor.');
    return cached(schemas, position, () => {
      const { name, parent, fields, options, rules = [], view } = at(document.schemas, position);
      const patternFields = (options.patternFields as DataRecord[] | undefined)?.map((entry) => ({
        ...entry,
        field: toSpec(entry.field as DataRecord),
      }));
      const inherited = parent === undefined ? undefined : schemaAt(parent, [...descendants, position]);
      const spec = Object.fromEntries(fields.map(([key, field]) => [key, toSpec(field)]));
      const schema = compileSchema(
        spec,
        {
          ...options,
          rules: (rules as RuleData[]).map(restoreRule),
          patternFields,
          name,
          parent: inherited,
          anyNames: true,
        } as SchemaOptions,
        catalogue,
      );
      const { storedKeys, withheld, withheldPatterns = [], dropsWithheld } = view ?? {};
      return view
        ? schema.derive(
            { storedKeys, withheld, withheldPatterns, dropsWithheld } as never,
            (subtype) => subtype,
          )
        : schema;
    });
  }

  for (const { name, base, jsType, options } of document.types) {
    const enumValues = options === undefined ? undefined : normaliseOptions(options, `Type ${name}`);
    defineType(catalogue, name, { jsType, enumValues }, base, base);
  }
  return document.schemas.map((_, position) => schemaAt(position));
}

export function deserializeInto(json: unknown, catalogue: Catalogue): SchemasByName {
  try {
    const schemas = compileAll(readDocument(json), catalogue);
    const byName = Object.defineProperty({}, Symbol.iterator, { value: () => schemas.values() });
    schemas.forEach((schema, position) => {
      const key = schema.collectionName ?? String(position);
      if (!Object.hasOwn(byName, key)) setOwn(byName, key, schema);
    });
    return byName as SchemasByName;
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    throw new DefinitionError(`${PLACE}: the data is damaged (${(error as Error).message}).`, {
      cause: error,
    });
  }
}
