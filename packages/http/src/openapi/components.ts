import type { Schema } from 'omnischema';
import { type JsonSchema, toJsonSchemaDefinitions } from 'omnischema/json-schema';
import { PROBLEM_TYPE, TITLES } from '../protocol/problem.js';
import { nameOf } from '../resources/families.js';
import type { Reader } from './reader.js';

/** A schema, and the names of its three views among the components. */
export interface Resource {
  readonly schema: Schema;
  readonly reader: Reader;
  readonly tag: string;
  readonly record: string;
  readonly create: string;
  readonly patch: string;
}

/** No record's component can have this name, since dots are taken out of theirs. */
const PROBLEM = 'http.Problem';

const CAUSES = {
  400: 'The query string or the JSON is malformed.',
  403: 'The request is not allowed.',
  404: 'There is no such record.',
  409: 'Other records or writers stand in the way.',
  412: 'If-Match or If-None-Match does not hold.',
  413: 'The body is too large.',
  415: 'The body is not sent as JSON.',
  422: 'The data was refused, as `issues` says.',
  500: 'The server failed.',
};

export type ProblemStatus = keyof typeof CAUSES;

export const schemaRef = (name: string): JsonSchema => ({ $ref: `#/components/schemas/${name}` });

const responseName = (status: ProblemStatus): string => TITLES[status].replaceAll(' ', '');

export function problemRefs(...statuses: ProblemStatus[]): Record<string, unknown> {
  return Object.fromEntries(
    statuses.map((status) => [status, { $ref: `#/components/responses/${responseName(status)}` }]),
  );
}

export function problemResponses(): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(CAUSES).map(([status, description]) => [
      responseName(Number(status) as ProblemStatus),
      { description, content: { [PROBLEM_TYPE]: { schema: schemaRef(PROBLEM) } } },
    ]),
  );
}

function problemSchema(): JsonSchema {
  const text = (): JsonSchema => ({ type: 'string' });
  const issue = {
    type: 'object',
    required: ['path', 'code', 'message'],
    properties: {
      path: { type: 'array', items: { type: ['string', 'integer'] } },
      code: text(),
      message: text(),
      params: { type: 'object' },
    },
  };
  return {
    title: 'Problem',
    description: 'RFC 9457 problem details.',
    type: 'object',
    required: ['type', 'title', 'status', 'detail'],
    properties: {
      type: text(),
      title: text(),
      status: { type: 'integer' },
      detail: text(),
      issues: { type: 'array', items: issue },
      reason: { ...text(), description: 'Tells one 404, 409 or 412 from another.' },
      action: { ...text(), description: 'What a 403 refuses.' },
      path: { ...issue.properties.path, description: 'The field that a 403 is about.' },
      code: { ...text(), description: 'Which message `detail` is, for wording it in another language.' },
      params: { type: 'object', additionalProperties: true, description: 'What that message is made of.' },
    },
  };
}

/** OpenAPI allows few characters in a component's name, so two schemas may come to want the same one. */
export function nameComponents(schemas: readonly Schema[], reader: Reader): Resource[] {
  const taken = new Set<string>();
  const claim = (wanted: string): string => {
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
    taken.add(name);
    return name;
  };
  return schemas
    .map((schema) => ({
      schema,
      reader,
      tag: nameOf(schema),
      record: claim(nameOf(schema).replace(/\W+/g, '_')),
    }))
    .map((named) => ({
      ...named,
      create: claim(`${named.record}Create`),
      patch: claim(`${named.record}Patch`),
    }));
}

export function componentSchemas(
  resources: readonly Resource[],
  { view, referenced }: Reader,
): Record<string, JsonSchema> {
  const entries = resources.flatMap(({ schema, record, create, patch }) => [
    [record, { schema: view(schema, 'public'), io: 'output' }],
    [create, view(schema, 'create')],
    [patch, view(schema, 'update')],
  ]);
  const definitions = toJsonSchemaDefinitions(Object.fromEntries(entries), {
    fromStore: true,
    mapReferenced: referenced,
  });
  return { ...definitions, [PROBLEM]: problemSchema() };
}
