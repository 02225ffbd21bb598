import type { JsonSchema } from 'omnischema/json-schema';
import { problemRefs, type Resource, schemaRef } from './components.js';
import { idParameter, listParameters, populateParameters } from './parameters.js';

type Part = Record<string, unknown>;

const text = (description: string): Part => ({ description, schema: { type: 'string' } });

const asJson = (schema: JsonSchema): Part => ({ 'application/json': { schema } });

const header = (name: string, description: string): Part => ({ name, in: 'header', ...text(description) });
const ifMatch = (): Part => header('If-Match', 'Act only if the record still has this ETag.');
const preconditions = (): Part[] => [
  ifMatch(),
  header('If-None-Match', 'Act only if the record has another ETag.'),
];

function heading({ schema, tag, record }: Resource, verb: string, object: string): Part {
  return {
    operationId: `${verb.toLowerCase()}${record}`,
    summary: `${verb} ${object} of ${schema.label}`,
    tags: [tag],
  };
}

function recordResponse({ record }: Resource, description: string, headers?: Part): Part {
  return {
    description,
    headers: { ETag: text('Names this state of the record.'), ...headers },
    content: asJson(schemaRef(record)),
  };
}

export function collectionPath(resource: Resource, maxLimit: number): Part {
  const page = {
    type: 'object',
    required: ['items', 'total'],
    additionalProperties: false,
    properties: {
      items: { type: 'array', items: schemaRef(resource.record) },
      total: { type: 'integer', minimum: 0, description: 'How many records match, on all pages.' },
    },
  };
  return {
    get: {
      ...heading(resource, 'List', 'records'),
      parameters: listParameters(resource.schema, maxLimit),
      responses: {
        200: { description: 'One page.', content: asJson(page) },
        ...problemRefs(400, 403, 412, 500),
      },
    },
    post: {
      ...heading(resource, 'Create', 'a record'),
      requestBody: { required: true, content: asJson(schemaRef(resource.create)) },
      responses: {
        201: recordResponse(resource, 'The new record.', { Location: text('Its address.') }),
        ...problemRefs(400, 403, 412, 413, 415, 422, 500),
      },
    },
  };
}

export function recordPath(resource: Resource): Part {
  const patchTypes = {
    'application/merge-patch+json': { schema: schemaRef(resource.patch) },
    ...asJson(schemaRef(resource.patch)),
  };
  return {
    parameters: [idParameter(resource.schema)],
    get: {
      ...heading(resource, 'Read', 'a record'),
      parameters: [
        ...populateParameters(resource.schema),
        ifMatch(),
        header('If-None-Match', 'The ETag of the copy that you have.'),
      ],
      responses: {
        200: recordResponse(resource, 'The record.'),
        304: { description: 'Your copy is current.' },
        ...problemRefs(400, 403, 404, 412, 500),
      },
    },
    patch: {
      ...heading(resource, 'Update', 'a record'),
      parameters: preconditions(),
      requestBody: { required: true, content: patchTypes },
      responses: {
        200: recordResponse(resource, 'The record after the change.'),
        ...problemRefs(400, 403, 404, 409, 412, 413, 415, 422, 500),
      },
    },
    delete: {
      ...heading(resource, 'Delete', 'a record'),
      parameters: preconditions(),
      responses: { 204: { description: 'It is gone.' }, ...problemRefs(403, 404, 409, 412, 422, 500) },
    },
  };
}
