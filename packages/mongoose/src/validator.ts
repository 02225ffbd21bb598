import { type Field, listSchemas, type ScalarField, type Schema, type Schemas } from 'omnischema';
import { isStored } from 'omnischema/store';
import { spansFields, storedKey } from './values/fields.js';
import { nativeTypeOf } from './values/types.js';

type Keywords = Record<string, unknown>;

/** Something that the core refuses and the server lets through. */
export interface ValidatorGap {
  /** Dotted, without list positions; empty for the whole record. */
  readonly path: string;
  readonly reason: string;
}

interface Place {
  readonly path: readonly string[];
  /** The schemas and unions that enclose the value. */
  readonly open: readonly unknown[];
  readonly gaps: ValidatorGap[];
}

const FORMATS = ['Email', 'Url', 'Phone', 'CreditCardNumber', 'Uuid', 'Date', 'Time'];
/** ASCII literals, plain classes, groups and counts, which mean the same to the server as to JavaScript. */
const PORTABLE_PATTERN =
  /^(?:[\w ^$|*+?)@#%&=!<>,:;'"~/-]|\((?!\?[^:])|\{\d+(?:,\d*)?\}|\\[dw\W]|\[(?!\^|:)(?:[\w .@+]|(?<!\\[dw])-|\\[dw\W])+\])*$/;

function note({ path, gaps }: Place, reason: string): Keywords {
  gaps.push({ path: path.join('.'), reason });
  return {};
}

function textKeywords({ type, validation, required }: ScalarField, place: Place): Keywords {
  const { min, max, patterns } = validation;
  if (type.isA('Password')) return note(place, 'a password may be stored as its hash');
  const portable = patterns.filter(
    ({ source, flags }) => /^u?$/.test(flags) && PORTABLE_PATTERN.test(source),
  );
  if (portable.length < patterns.length) note(place, 'a pattern that the server may read differently');
  return {
    minLength: required === true ? Math.max(Number(min ?? 1), 1) : min,
    maxLength: max,
    allOf: portable.length > 0 ? portable.map(({ source }) => ({ pattern: source })) : undefined,
  };
}

function numberKeywords({ type, validation: { min, max, scale } }: ScalarField, place: Place): Keywords {
  if (scale) note(place, 'the number of decimals');
  const isWhole = type.isA('Integer');
  const greatest = isWhole ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
  return {
    minimum: min ?? -greatest,
    maximum: max ?? greatest,
    multipleOf: isWhole || scale === 0 ? 1 : undefined,
  };
}

function scalarKeywords(field: ScalarField, place: Place): Keywords {
  const { type, validation, enumValues } = field;
  const bsonType = nativeTypeOf(field)?.bsonType;
  if (type.jsType === 'Any') return {};
  if (type.jsType === 'Object') return { bsonType: 'object' };
  if (!bsonType) return note(place, 'a value that is stored as another type');

  const format = FORMATS.find((name) => type.isA(name));
  if (format) note(place, `the format of ${format}`);
  if (bsonType === 'date' && (validation.min ?? validation.max)) note(place, 'the bounds of a date');
  const allowed =
    validation.equals === undefined ? enumValues?.map(({ value }) => value) : [validation.equals];
  return {
    bsonType,
    enum: type.isA('Password') ? undefined : allowed,
    ...(bsonType === 'string' && textKeywords(field, place)),
    ...(bsonType === 'number' && numberKeywords(field, place)),
  };
}

function recordKeywords(schema: Schema, outer: Place): Keywords {
  if (outer.open.includes(schema))
    return { bsonType: 'object', ...note(outer, 'a record within its own kind') };
  if (schema.judge) return note(outer, 'the verdict of the notation that it was imported from');
  if (spansFields(schema)) note(outer, 'rules, calculations and conditions');
  const isOutermost = outer.open.length === 0;
  const fields = schema.fields.filter((field) => isStored(field) && !/^\$|\./.test(field.name));
  const keyOf = ({ name }: Field): string => (isOutermost ? storedKey(name) : name);
  const placeOf = ({ name }: Field): Place => ({
    ...outer,
    path: [...outer.path, name],
    open: [...outer.open, schema],
  });
  const required = fields.filter((field) => field.isRequired && !field.when).map(keyOf);
  const own = {
    bsonType: 'object',
    required: required.length > 0 ? required : undefined,
    properties: Object.fromEntries(fields.map((field) => [keyOf(field), keywordsOf(field, placeOf(field))])),
  };
  if (schema.db.inheritance !== 'single') return own;
  note(outer, 'the kinds of its family that are not listed');
  const otherKind = {
    required: ['_type'],
    properties: { _type: { not: { enum: [schema.collectionName] } } },
  };
  const untyped = schema.parentSchema?.db.inheritance === 'single' ? [{ not: { required: ['_type'] } }] : [];
  return { anyOf: [withoutBlanks(own), otherKind, ...untyped] };
}

function shapeKeywords(field: Field, place: Place): Keywords {
  const { minItems, maxItems, uniqueItems } = field.validation;
  switch (field.kind) {
    case 'scalar':
      return scalarKeywords(field, place);
    case 'object':
      if (!field.isReference) return recordKeywords(field.schema, place);
      return { bsonType: ['objectId', 'string', 'number'], ...note(place, 'whether the record exists') };
    case 'list':
      if (uniqueItems) note(place, 'items that count as the same but are not identical');
      return {
        bsonType: 'array',
        items: keywordsOf(field.item, place),
        minItems: field.required === true ? Math.max(minItems ?? 1, 1) : minItems,
        maxItems,
        uniqueItems: uniqueItems === true || undefined,
      };
    case 'map': {
      const additionalProperties = keywordsOf(field.item, place);
      return { bsonType: 'object', additionalProperties, minProperties: minItems, maxProperties: maxItems };
    }
    case 'tuple': {
      const items = field.members.map((member) => keywordsOf(member, place));
      return { bsonType: 'array', items: items.length > 0 ? items : undefined, maxItems: items.length };
    }
    case 'union': {
      if (place.open.includes(field.members)) return note(place, 'a union within itself');
      if (field.mode !== 'anyOf') note(place, `"${field.mode}" is checked as "anyOf"`);
      const within = { ...place, open: [...place.open, field.members] };
      return { anyOf: field.members.map((member) => keywordsOf(member, within)) };
    }
  }
}

function withoutBlanks(keywords: Keywords): Keywords {
  return Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));
}

function keywordsOf(field: Field, place: Place): Keywords {
  if (field.judge) return note(place, 'the verdict of the notation that it was imported from');
  if (field.validation.rules.length > 0) note(place, 'its own rules');
  const keywords = withoutBlanks(shapeKeywords(field, place));
  if (field.isRequired && !field.nullable && !field.when) return keywords;
  const { bsonType, enum: allowed, anyOf } = keywords as Record<string, unknown[] | undefined>;
  return withoutBlanks({
    ...keywords,
    bsonType: bsonType && [bsonType, 'null'].flat(),
    enum: allowed && [...allowed, null],
    anyOf: anyOf && [...anyOf, { bsonType: 'null' }],
  });
}

function convert(schemas: Schemas): { $jsonSchema: Keywords; gaps: ValidatorGap[] } {
  const place: Place = { path: [], open: [], gaps: [] };
  note(place, 'undeclared keys, at any depth');
  const kinds = listSchemas(schemas).map((schema) => withoutBlanks(recordKeywords(schema, place)));
  return { $jsonSchema: kinds.length > 1 ? { allOf: kinds } : (kinds[0] ?? {}), gaps: place.gaps };
}

/**
 * A collection's `validator`, with which the server refuses bad records from any program. It never refuses one that
 * a model or a store writes. Give a family all its kinds.
 *
 * @example
 * await connection.createCollection('Contacts', { validator: toMongoValidator(Contact) });
 */
export function toMongoValidator(schemas: Schemas): { $jsonSchema: Record<string, unknown> } {
  return { $jsonSchema: convert(schemas).$jsonSchema };
}

/** What `toMongoValidator` lets through although the core refuses it. */
export function mongoValidatorGaps(schemas: Schemas): ValidatorGap[] {
  return [...new Map(convert(schemas).gaps.map((gap) => [JSON.stringify(gap), gap])).values()];
}
