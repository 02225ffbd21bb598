import { type Parser, Schema, ValueSchema } from 'omnischema';
import { isEmbedded } from 'omnischema/fields';
import { type MockOptions, overridesAt } from '../options.js';
import { type Call, isImported, type ValueRequest } from './request.js';
import { makeRecord } from './record.js';
import { settle } from './repair.js';
import { make } from './value.js';

/** About how many values a record holds at most, unless its schema requires more. */
const ROOM = 5000;

export function checkSchema(schema: unknown): void {
  if (!(schema instanceof Schema || schema instanceof ValueSchema)) {
    throw new TypeError('A mock needs a schema, as compile or compileValue returns it.');
  }
}

/** The request for a whole record or other value. */
export function rootRequest(call: Call, parser: Parser, options: MockOptions, index: number): ValueRequest {
  // Spreading the call into the job makes a small record several times slower to mock.
  const { faker, uniqueness, idsOf } = call;
  const { root } = parser;
  return {
    job: {
      faker,
      uniqueness,
      idsOf,
      parser,
      label: root.label || 'Value',
      index,
      origins: new Map(),
      made: 0,
    },
    field: root,
    parent: undefined,
    key: undefined,
    owner: undefined,
    overrides: overridesAt(options.overrides, index),
    fill: options.optional ?? 1,
    depth: options.depth ?? 0,
    nesting: 0,
    room: ROOM,
    attempt: 0,
    isLoose: isImported(root),
  };
}

/** The parsed mock for a root request. */
export function makeParsed(request: ValueRequest): unknown {
  const { field } = request;
  return (isEmbedded(field) ? makeRecord(field, request) : settle(request, make(request))).data;
}
