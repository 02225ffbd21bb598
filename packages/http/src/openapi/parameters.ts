import type { Field, Schema } from 'omnischema';
import type { JsonSchema } from 'omnischema/json-schema';
import { foreignKeyOf, isReference } from 'omnischema/store';
import { isA, type PublicPath, publicFields, publicPaths } from '../resources/paths.js';
import { DEFAULT_LIMIT, RESERVED_PARAMETERS } from '../resources/query.js';

type Parameter = Record<string, unknown>;

const COMPARISONS = { gt: 'is above', gte: 'is at least', lt: 'is below', lte: 'is at most' };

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

/** The type alone: a filter may ask about values that the field would refuse. */
function operandOf(field: Field): JsonSchema {
  if (isReference(field)) return idOperand(field.schema);
  if (isA(field, 'Boolean')) return { type: 'boolean' };
  if (isA(field, 'Number')) return { type: 'number' };
  if (isA(field, 'Date')) return { type: 'string', format: 'date' };
  if (isA(field, 'DateTime') && !isA(field, 'Time')) return { type: 'string', format: 'date-time' };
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
  return [
    query(
      RESERVED_PARAMETERS.includes(name) ? `${name}[eq]` : name,
      `${label} equals this.`,
      operandOf(field),
    ),
    query(`${name}[ne]`, `${label} differs from this.`, operandOf(field)),
    commaList(`${name}[in]`, `${label} is one of these.`, operandOf(field)),
    ...comparisons.map(([key, words]) =>
      query(`${name}[${key}]`, `${label} ${words} this.`, operandOf(field)),
    ),
  ];
}

export function populateParameters(schema: Schema): Parameter[] {
  const names = [
    ...publicPaths(schema).filter(({ field }) => isReference(field)),
    ...publicFields(schema).filter(foreignKeyOf),
  ].map(({ name }) => name);
  const description = `References to replace with their records: ${names.join(', ')}. A dot goes on from there.`;
  return names.length > 0 ? [commaList('populate', description, { type: 'string' })] : [];
}

export function listParameters(schema: Schema, maxLimit: number): Parameter[] {
  const paths = publicPaths(schema);
  const sortable = new Set(['id', ...paths.filter(({ isMany }) => !isMany).map(({ name }) => name)]);
  const sortKeys = [...sortable].flatMap((name) => [name, `-${name}`]);
  const count = { type: 'integer', minimum: 0 };
  return [
    query('search', 'Words that must each occur in some text field.', { type: 'string' }),
    commaList('sort', 'The order. A minus means descending.', { type: 'string', enum: sortKeys }),
    query('limit', `The most records to return. More than ${maxLimit} counts as ${maxLimit}.`, {
      ...count,
      default: Math.min(DEFAULT_LIMIT, maxLimit),
    }),
    query('offset', 'How many records to skip.', { ...count, default: 0 }),
    ...populateParameters(schema),
    ...paths.flatMap(filtersOn),
  ];
}
