import type { JsonSchema } from 'omnischema/json-schema';
import { type Resource, schemaRef } from './components.js';

/** A piece of the document. */
export type Part = Record<string, unknown>;

export const text = (description: string): Part => ({ description, schema: { type: 'string' } });

export const asJson = (schema: JsonSchema): Part => ({ 'application/json': { schema } });

export const header = (name: string, description: string): Part => ({
  name,
  in: 'header',
  ...text(description),
});

export const preconditions = (ifNoneMatch = 'Act only if the record has another ETag.'): Part[] => [
  header('If-Match', 'Act only if the record still has this ETag.'),
  header('If-None-Match', ifNoneMatch),
];

export function heading(
  { schema, tag, record }: Resource,
  verb: string,
  object: string,
  id = verb.toLowerCase(),
): Part {
  return { operationId: `${id}${record}`, summary: `${verb} ${object} of ${schema.label}`, tags: [tag] };
}

export function recordResponse({ record }: Resource, description: string, headers?: Part): Part {
  return {
    description,
    headers: { ETag: text('Names this state of the record.'), ...headers },
    content: asJson(schemaRef(record)),
  };
}
