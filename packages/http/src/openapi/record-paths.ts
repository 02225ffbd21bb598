import type { JsonSchema } from 'omnischema/json-schema';
import type { Action } from 'omnischema/store';
import { holdsFiles } from '../resources/families.js';
import { requestBody } from './bodies.js';
import { problemRefs, type Resource } from './components.js';
import { deletedParameters, idParameter, populateParameters } from './parameters.js';
import { asJson, header, heading, type Part, preconditions, recordResponse, text } from './parts.js';

const notModified = (): Part => ({ description: 'Your copy is current.' });
const cachingHeaders = (): Part[] => preconditions('The ETag of the copy that you have.');

const read = (resource: Resource): Part => ({
  ...heading(resource, 'Read', 'a record'),
  parameters: [...populateParameters(resource), ...deletedParameters(resource), ...cachingHeaders()],
  responses: {
    200: recordResponse(resource, 'The record.'),
    304: notModified(),
    ...problemRefs(400, 403, 404, 412, 500),
  },
});

const update = (resource: Resource): Part => ({
  ...heading(resource, 'Update', 'a record'),
  parameters: preconditions(),
  requestBody: requestBody(resource, 'update'),
  responses: {
    200: recordResponse(resource, 'The record after the change.'),
    ...problemRefs(400, 403, 404, 409, 412, 413, 415, 422, 500),
  },
});

const removal =
  (verb: string, outcome: string) =>
  (resource: Resource): Part => ({
    ...heading(resource, verb, 'a record'),
    parameters: preconditions(),
    responses: { 204: { description: outcome }, ...problemRefs(403, 404, 409, 412, 422, 500) },
  });

const restore = (resource: Resource): Part => ({
  ...heading(resource, 'Restore', 'a deleted record'),
  parameters: preconditions(),
  responses: {
    200: recordResponse(resource, 'The record, which is back with all that was deleted along with it.'),
    ...problemRefs(403, 404, 409, 412, 422, 500),
  },
});

function historySchema(): JsonSchema {
  const change = {
    type: 'object',
    required: ['path'],
    properties: { path: { type: 'array', items: { type: 'string' } }, from: {}, to: {} },
  };
  const entry = {
    type: 'object',
    required: ['version', 'at', 'action', 'changes'],
    properties: {
      version: { type: 'integer' },
      at: { type: 'string', format: 'date-time' },
      userId: { type: ['string', 'number'] },
      action: { type: 'string', enum: ['create', 'update', 'remove', 'restore'] },
      changes: { type: 'array', items: change },
    },
  };
  return { type: 'object', required: ['items'], properties: { items: { type: 'array', items: entry } } };
}

const history = (resource: Resource): Part => ({
  ...heading(resource, 'Read', 'the history of a record', 'historyOf'),
  responses: {
    200: { description: 'Its changes, oldest first.', content: asJson(historySchema()) },
    ...problemRefs(400, 403, 404, 500),
  },
});

const bytes = (description: string): Part => ({
  description,
  content: { '*/*': { schema: { type: 'string', format: 'binary' } } },
});

const download = (resource: Resource): Part => ({
  ...heading(resource, 'Download', 'a file of a record'),
  parameters: [
    {
      name: 'path',
      in: 'path',
      required: true,
      ...text('The dotted path of the file, such as `lines.0.photo`.'),
    },
    ...cachingHeaders(),
    header('Range', 'One range of bytes, such as `bytes=1000-`.'),
    header('If-Range', 'Send the whole content unless the file still has this ETag.'),
  ],
  responses: {
    200: bytes('The content.'),
    206: bytes('The range that was asked for.'),
    304: notModified(),
    416: { description: 'The range lies past the end of the file.' },
    ...problemRefs(403, 404, 412, 500),
  },
});

/** The operations on one record, by the rest of their path. */
export function recordPaths(resource: Resource): Record<string, Part> {
  const { schema, reader } = resource;
  const { softDelete = false, history: hasHistory = false } = schema.db;
  const hasFiles = holdsFiles(reader.view(schema, 'public'));
  const operations: [below: string, method: string, Action, exists: boolean, (of: Resource) => Part][] = [
    ['', 'get', 'read', true, read],
    ['', 'patch', 'update', true, update],
    [
      '',
      'delete',
      'remove',
      true,
      removal('Delete', softDelete ? 'It is gone, but can be restored.' : 'It is gone.'),
    ],
    ['/history', 'get', 'history', hasHistory, history],
    ['/restore', 'post', 'restore', softDelete, restore],
    [
      '/purge',
      'post',
      'purge',
      softDelete || hasHistory,
      removal('Purge', 'It is gone for good, with its history.'),
    ],
    ['/files/{path}', 'get', 'read', hasFiles, download],
  ];
  const paths: Record<string, Part> = {};
  for (const [below, method, action, exists, describe] of operations) {
    if (exists && reader.can(action, schema))
      (paths[`/{id}${below}`] ??= { parameters: [idParameter(schema)] })[method] = describe(resource);
  }
  return paths;
}
