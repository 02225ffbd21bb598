import { readHints } from '../hints.js';
import { formatTest } from './formats.js';
import { isSameValue } from '../values.js';
import { holdsSubschemas } from './documents.js';
import { isTextList, type KeywordReader } from './keyword-reader.js';
import { createNode, type JsonType, type Keywords, type Node, type Notes } from './node.js';

type Found = { [Keyword in keyof Keywords]: Keywords[Keyword] | undefined };

const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];
const isTypeName = (name: unknown): boolean => TYPES.includes(name as string);
const isTypeList = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 && value.every(isTypeName) : isTypeName(value);

function readTypes(reader: KeywordReader): JsonType[] | undefined {
  const given = reader.read<JsonType | JsonType[]>('type', `one or more of: ${TYPES.join(', ')}`, isTypeList);
  return given && [given].flat();
}

function readValues(reader: KeywordReader): unknown[] | undefined {
  const listed = reader.read('enum', 'a list', Array.isArray)
    ? (reader.data('enum') as unknown[])
    : undefined;
  const constant = reader.dialect.draft > 4 ? reader.data('const') : undefined;
  if (constant === undefined) return listed;
  return listed?.some((value) => isSameValue(value, constant)) === false ? [] : [constant];
}

/** In draft 4 the exclusive keyword is a flag on the inclusive one. */
function readBound(reader: KeywordReader, inclusive: string, exclusive: string): Found {
  const { draft, isDeclared } = reader.dialect;
  const flag = reader.schema[exclusive];
  if (flag === undefined && reader.schema[inclusive] === undefined) return {};
  if (typeof flag === 'boolean' && (draft === 4 || !isDeclared))
    return { [flag ? exclusive : inclusive]: reader.number(inclusive) };
  return { [inclusive]: reader.number(inclusive), [exclusive]: reader.number(exclusive) };
}

function readValidation(reader: KeywordReader): Found {
  const pattern = reader.text('pattern');
  const required = reader.read<string[]>('required', 'a list of property names', isTextList);
  return {
    types: readTypes(reader),
    values: readValues(reader),
    ...readBound(reader, 'minimum', 'exclusiveMinimum'),
    ...readBound(reader, 'maximum', 'exclusiveMaximum'),
    multipleOf: reader.read(
      'multipleOf',
      'a number above 0',
      (value) => Number.isFinite(value) && Number(value) > 0,
    ),
    minLength: reader.count('minLength') || undefined,
    maxLength: reader.count('maxLength'),
    pattern: pattern === undefined ? undefined : reader.pattern(pattern, 'pattern'),
    minItems: reader.count('minItems') || undefined,
    maxItems: reader.count('maxItems'),
    uniqueItems:
      reader.read<boolean>('uniqueItems', 'true or false', (value) => typeof value === 'boolean') ||
      undefined,
    minProperties: reader.count('minProperties') || undefined,
    maxProperties: reader.count('maxProperties'),
    required: required?.length ? [...required] : undefined,
  };
}

function readItems(reader: KeywordReader): Found {
  const { draft } = reader.dialect;
  if (draft === 2020)
    return { prefixItems: reader.subschemas('prefixItems'), items: reader.subschema('items') };
  if (!Array.isArray(reader.schema.items)) return { items: reader.subschema('items') };
  return { prefixItems: reader.subschemas('items', 0), items: reader.subschema('additionalItems') };
}

function readContains(reader: KeywordReader): Keywords['contains'] {
  const { draft } = reader.dialect;
  const node = draft > 4 ? reader.subschema('contains') : undefined;
  const count = (keyword: string): number | undefined => (draft > 7 ? reader.count(keyword) : undefined);
  return (
    node && {
      node,
      min: count('minContains') ?? 1,
      max: count('maxContains') ?? Infinity,
      evaluates: draft === 2020,
    }
  );
}

function readDependents(reader: KeywordReader): Keywords['dependents'] {
  const keywords =
    reader.dialect.draft > 7 ? ['dependencies', 'dependentRequired', 'dependentSchemas'] : ['dependencies'];
  const dependents = keywords.flatMap((keyword) =>
    (reader.entries(keyword) ?? []).map(([name, demand]): [string, Node] => {
      if (keyword !== 'dependentSchemas' && isTextList(demand))
        return [name, createNode({ required: [...demand] })];
      if (keyword === 'dependentRequired')
        reader.refuse(keyword, 'an object whose values are lists of property names');
      return [name, reader.descend(demand, keyword, name)];
    }),
  );
  return dependents.length > 0 ? dependents : undefined;
}

function readApplicators(reader: KeywordReader): Found {
  const { draft } = reader.dialect;
  const since = (first: number, keyword: string): Node | undefined =>
    draft >= first ? reader.subschema(keyword) : undefined;
  const properties = reader.namedSubschemas('properties');
  const test = since(7, 'if');
  return {
    ...readItems(reader),
    contains: readContains(reader),
    unevaluatedItems: since(2019, 'unevaluatedItems'),
    properties: properties && new Map(properties),
    patternProperties: reader
      .namedSubschemas('patternProperties')
      ?.map(([source, node]) => [reader.pattern(source, 'patternProperties'), node]),
    additionalProperties: reader.subschema('additionalProperties'),
    propertyNames: since(6, 'propertyNames'),
    dependents: readDependents(reader),
    unevaluatedProperties: since(2019, 'unevaluatedProperties'),
    allOf: reader.subschemas('allOf'),
    anyOf: reader.subschemas('anyOf'),
    oneOf: reader.subschemas('oneOf'),
    not: reader.subschema('not'),
    condition: test && { test, met: reader.subschema('then'), unmet: reader.subschema('else') },
  };
}

/** All that a schema asks, apart from its references. */
export function readKeywords(reader: KeywordReader, assertsFormats: boolean): Keywords {
  const { lacks } = reader.dialect;
  const format = reader.text('format');
  const groups: Found[] = [
    lacks.includes('validation') ? {} : readValidation(reader),
    lacks.includes('applicator') || !Object.keys(reader.schema).some(holdsSubschemas)
      ? {}
      : readApplicators(reader),
    assertsFormats
      ? { format: format && formatTest(format) ? format : undefined, hints: readHints(reader.schema) }
      : {},
  ];
  const keywords: Record<string, unknown> = {};
  for (const group of groups) {
    for (const keyword in group) {
      const value = group[keyword as keyof Found];
      if (value !== undefined) keywords[keyword] = value;
    }
  }
  return keywords;
}

/** The same keywords with OpenAPI 3.0's `nullable`, which its users write beside `allOf`, `$ref` and `enum` too. */
export function orNull({ keywords, notes, location }: Node): Keywords {
  const { types, values, allOf, anyOf, oneOf, not, condition } = keywords;
  if (allOf ?? anyOf ?? oneOf ?? not ?? condition)
    return {
      anyOf: [{ ...createNode(keywords, location), notes }, createNode({ types: ['null'] }, location)],
    };
  return {
    ...keywords,
    ...(types && { types: [...types, 'null'] }),
    ...(values && !values.includes(null) && { values: [...values, null] }),
  };
}

/** An annotation of the wrong type changes no verdict, so it is passed over rather than refused. */
export function readNotes(reader: KeywordReader): Notes {
  const { title, description, examples, readOnly, writeOnly, format } = reader.schema;
  const text = (value: unknown): string | undefined =>
    typeof value === 'string' && value !== '' ? value : undefined;
  return {
    title: text(title),
    description: text(description),
    default: reader.data('default'),
    examples: Array.isArray(examples) ? (reader.data('examples') as unknown[]) : undefined,
    readOnly: readOnly === true || undefined,
    writeOnly: writeOnly === true || undefined,
    format: text(format),
  };
}
