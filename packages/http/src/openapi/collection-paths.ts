import type { JsonSchema } from 'omnischema/json-schema';
import { requestBody } from './bodies.js';
import { problemRefs, type Resource, schemaRef } from './components.js';
import { jsonParameter, listParameters, queryForm } from './parameters.js';
import { asJson, heading, type Part, recordResponse, text } from './parts.js';

function pageOf(items: JsonSchema, required: string[]): JsonSchema {
  return {
    type: 'object',
    required,
    additionalProperties: false,
    properties: {
      items: { type: 'array', items },
      total: { type: 'integer', minimum: 0, description: 'How many records match, on all pages.' },
      next: { type: 'string', description: 'With `$after`, the cursor of the next page, if there is one.' },
    },
  };
}

const list = (resource: Resource, maxLimit: number): Part => ({
  ...heading(resource, 'List', 'records'),
  description:
    'It also takes `$select`, `$total` and `$aggregate`. They change the answer, as `$query` describes.',
  parameters: listParameters(resource, maxLimit),
  responses: {
    200: {
      description: 'One page.',
      content: asJson(pageOf(schemaRef(resource.record), ['items', 'total'])),
    },
    ...problemRefs(400, 403, 412, 500),
  },
});

const query = (resource: Resource, maxLimit: number): Part => ({
  ...heading(resource, 'Query', 'records'),
  description: 'Takes the parameters of the list as a form, which may be longer than an address.',
  requestBody: {
    required: true,
    content: { 'application/x-www-form-urlencoded': { schema: queryForm(resource, maxLimit) } },
  },
  responses: {
    200: {
      description: 'Records, the parts of them that `$select` names, or the rows of `$aggregate`.',
      content: asJson(pageOf({ type: 'object', additionalProperties: true }, ['items'])),
    },
    ...problemRefs(400, 403, 412, 413, 415, 500),
  },
});

const create = (resource: Resource): Part => ({
  ...heading(resource, 'Create', 'a record'),
  requestBody: requestBody(resource, 'create'),
  responses: {
    201: recordResponse(resource, 'The new record.', { Location: text('Its address.') }),
    ...problemRefs(400, 403, 412, 413, 415, 422, 500),
  },
});

const upsert = (resource: Resource): Part => ({
  ...heading(resource, 'Upsert', 'a record'),
  parameters: [
    {
      ...jsonParameter('$uniqueValues', 'The values of a unique index, by which the record is found.'),
      required: true,
    },
  ],
  requestBody: requestBody(resource, 'update'),
  responses: {
    200: recordResponse(resource, 'The record, patched or new.'),
    ...problemRefs(400, 403, 404, 409, 412, 413, 415, 422, 500),
  },
});

/** The operations on a whole collection, by the rest of their path. */
export function collectionPaths(resource: Resource, maxLimit: number): Record<string, Part> {
  const [reads, creates, updates] = (['read', 'create', 'update'] as const).map((action) =>
    resource.reader.can(action, resource.schema),
  );
  return {
    '': { ...(reads && { get: list(resource, maxLimit) }), ...(creates && { post: create(resource) }) },
    '/$query': { ...(reads && { post: query(resource, maxLimit) }) },
    '/$upsert': { ...(creates && updates && { post: upsert(resource) }) },
  };
}
