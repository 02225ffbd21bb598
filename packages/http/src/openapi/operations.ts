import type { JsonSchema } from 'omnischema/json-schema';
import { problemRefs, type Resource, schemaRef } from './components.js';
import { idParameter, listParameters, populateParameters } from './parameters.js';

type Part = Record<string, unknown>;

const text = (description: string): Part => ({ description, schema: { type: 'string' } });

const asJson = (schema: JsonSchema): Part => ({ 'application/json': { schema } });

const ifMatch = (): Part => ({
  name: 'If-Match',
  in: 'header',
  ...text('Act only if the record still has this ETag.'),
});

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
    headers: { ETag: text("The record's version."), ...headers },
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
      responses: { 200: { description: 'One page.', content: asJson(page) }, ...problemRefs(400, 403, 500) },
    },
    post: {
      ...heading(resource, 'Create', 'a record'),
      requestBody: { required: true, content: asJson(schemaRef(resource.create)) },
      responses: {
        201: recordResponse(resource, 'The new record.', { Location: text('Its address.') }),
        ...problemRefs(400, 403, 413, 415, 422, 500),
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
        { name: 'If-None-Match', in: 'header', ...text('The ETag of the copy that you have.') },
      ],
      responses: {
        200: recordResponse(resource, 'The record.'),
        304: { description: 'Your copy is current.' },
        ...problemRefs(400, 403, 404, 500),
      },
    },
    patch: {
      ...heading(resource, 'Update', 'a record'),
      parameters: [ifMatch()],
      requestBody: { required: true, content: patchTypes },
      responses: {
        200: recordResponse(resource, 'The record after the change.'),
        ...problemRefs(400, 403, 404, 409, 412, 413, 415, 422, 500),
      },
    },
    delete: {
      ...heading(resource, 'Delete', 'a record'),
      parameters: [ifMatch()],
      responses: { 204: { description: 'It is gone.' }, ...problemRefs(403, 404, 409, 412, 422, 500) },
    },
  };
}
