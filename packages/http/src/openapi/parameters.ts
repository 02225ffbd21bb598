import type { Field, Schema } from 'omnischema';
import { foreignKeyOf, isReference } from 'omnischema/fields';
import type { JsonSchema } from 'omnischema/json-schema';
import { isA, type PublicPath, publicFields, publicPaths } from '../resources/paths.js';
import { DEFAULT_LIMIT, RESERVED_PARAMETERS } from '../resources/query.js';
import type { Resource } from './components.js';

type Parameter = Record<string, unknown>;

const COMPARISONS = { gt: 'is above', gte: 'is at least', lt: 'is below', lte: 'is at most' };

const MATCHES = { contains: 'contains', startsWith: 'starts with' };

const query = (name: string, description: string, schema: JsonSchema): Parameter => ({
  name,
  in: 'query',
  description,
  schema,
});

const commaList = (name: string, description: string, items: JsonSchema): Parameter => ({
  ...query(name, description, { type: 'array', items }),
  explode: false,
});

export const jsonParameter = (name: string, description: string): Parameter => ({
  name,
  in: 'query',
  description,
  content: { 'application/json': { schema: { type: 'object', additionalProperties: true } } },
});

/** The type alone: a filter may ask about values that the field would refuse. */
function operandOf(field: Field): JsonSchema {
  if (isReference(field)) return idOperand(field.schema);
  if (isA(field, 'Boolean')) return { type: 'boolean' };
  if (isA(field, 'Number')) return { type: 'number' };
  if (isA(field, 'Date')) return { type: 'string', format: 'date' };
  if (isA(field, 'DateTime') && !isA(field, 'Time'))
    return { type: 'string', anyOf: [{ format: 'date-time' }, { format: 'date' }] };
  const options = field.kind === 'scalar' ? field.enumValues : undefined;
  return { type: 'string', ...(options && { enum: options.map(({ value }) => value) }) };
}

function idOperand(schema: Schema): JsonSchema {
  const id = schema.getField('id');
  return { type: id && isA(id, 'Number') ? 'integer' : 'string' };
}

export function idParameter(schema: Schema): Parameter {
  return {
    name: 'id',
    in: 'path',
    required: true,
    description: "The record's id.",
    schema: idOperand(schema),
  };
}

function filtersOn({ name, label, field }: PublicPath): Parameter[] {
  const comparisons = isA(field, 'Number', 'DateTime') ? Object.entries(COMPARISONS) : [];
  const matches = isA(field, 'String') && !field.enumValues ? Object.entries(MATCHES) : [];
  return [
    query(
      RESERVED_PARAMETERS.includes(name) ? `${name}[eq]` : name,
      `${label} equals this.`,
      operandOf(field),
    ),
    query(`${name}[ne]`, `${label} differs from this.`, operandOf(field)),
    commaList(`${name}[in]`, `${label} is one of these.`, operandOf(field)),
    commaList(`${name}[notIn]`, `${label} is none of these.`, operandOf(field)),
    ...[...comparisons, ...matches].map(([key, words]) =>
      query(`${name}[${key}]`, `${label} ${words} this.`, operandOf(field)),
    ),
  ];
}

export function populateParameters({ schema, reader }: Resource): Parameter[] {
  const names = [
    ...publicPaths(schema, reader.view).filter(({ field }) => isReference(field)),
    ...publicFields(schema, reader.view).filter(foreignKeyOf),
  ].map(({ name }) => name);
  const description = `References to replace with their records: ${names.join(', ')}. A dot goes on from there.`;
  return names.length > 0 ? [commaList('populate', description, { type: 'string' })] : [];
}

export function deletedParameters({ schema, reader }: Resource): Parameter[] {
  const isOpen = schema.db.softDelete && (reader.can('restore', schema) || reader.can('purge', schema));
  const description = 'Reads deleted records alone, or together with the others.';
  return isOpen ? [query('$deleted', description, { type: 'string', enum: ['only', 'include'] })] : [];
}

const WHERE = 'A condition, such as `{"$or":[{"status":"sent"},{"customer.country":"DE"}]}`.';

function optionParameters(resource: Resource, maxLimit: number): Parameter[] {
  const paths = publicPaths(resource.schema, resource.reader.view).filter(({ isMany }) => !isMany);
  const sortKeys = [...new Set(['id', ...paths.map(({ name }) => name)])].flatMap((name) => [
    name,
    `-${name}`,
  ]);
  const sortKey = paths.some(({ field }) => isReference(field))
    ? {
        anyOf: [
          { enum: sortKeys },
          { type: 'string', pattern: '\\.', description: 'A path through a reference.' },
        ],
      }
    : { enum: sortKeys };
  const count = { type: 'integer', minimum: 0 };
  return [
    query('search', 'Words that must each occur in some text field.', { type: 'string' }),
    commaList('sort', 'The order. A minus means descending.', { type: 'string', ...sortKey }),
    query('limit', `The most records to return. More than ${maxLimit} counts as ${maxLimit}.`, {
      ...count,
      default: Math.min(DEFAULT_LIMIT, maxLimit),
    }),
    query('offset', 'How many records to skip.', { ...count, default: 0 }),
    ...populateParameters(resource),
    jsonParameter('$where', WHERE),
    query('$after', 'The `next` of the page before. Blank asks for the first page, with its `next`.', {
      type: 'string',
    }),
    query('$collate', 'Sorts text without regard to case and accents.', { type: 'boolean' }),
    query('$timeZone', 'The zone in which a date-time has its day. The default is UTC.', { type: 'string' }),
    commaList('$searchFields', 'The paths to search.', { type: 'string' }),
    query('$convert', 'Coerces the strings in `$where` to the types of their fields.', { type: 'boolean' }),
    ...deletedParameters(resource),
  ];
}

export function listParameters(resource: Resource, maxLimit: number): Parameter[] {
  const filters = publicPaths(resource.schema, resource.reader.view).flatMap(filtersOn);
  return [...optionParameters(resource, maxLimit), ...filters];
}

/** The options of a list as the fields of a form, with those that change the shape of its answer. */
export function queryForm(resource: Resource, maxLimit: number): JsonSchema {
  const parameters = [
    ...optionParameters(resource, maxLimit),
    commaList('$select', 'The only paths to read, besides `id` and `_version`.', { type: 'string' }),
    query('$total', '`false` leaves `total` out, and spares the count.', { type: 'boolean' }),
    jsonParameter(
      '$aggregate',
      'Gives groups, such as `{"by":{"who":"customer"},"values":{"revenue":{"sum":"total"}}}`.',
    ),
  ];
  const json = { type: 'string', contentMediaType: 'application/json' };
  const fields = parameters.map(({ name, description, schema = json }) => [
    name,
    { description, ...(schema as JsonSchema) },
  ]);
  return { type: 'object', properties: Object.fromEntries(fields) };
}
