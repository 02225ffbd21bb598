import { type Parser, Schema, ValueSchema } from 'omnischema';
import { type MockOptions, overridesAt } from '../options.js';
import { type Call, isImported, type Place } from './place.js';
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

/** The place of a whole record or lone value. */
export function rootPlace(call: Call, parser: Parser, options: MockOptions, index: number): Place {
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

/** The parsed mock for a root place. */
export function makeParsed(place: Place): unknown {
  const { field } = place;
  const isRecord = field.kind === 'object' && !field.isReference;
  return (isRecord ? makeRecord(field, place) : settle(place, make(place))).data;
}
