import { compileValue, type Field, type ObjectField } from 'omnischema';
import { type FieldVisitor, isEmbedded, visitField } from 'omnischema/fields';
import { DeadEnd, MockError } from '../mock-error.js';
import { storeId } from '../scalars/ids.js';
import { makeList, makeMap, makeTuple } from './collections.js';
import { layoutOf } from './layout.js';
import { chance, inside, type ValueRequest, refuse } from './request.js';
import { makeRecord } from './record.js';
import { settle } from './repair.js';
import { makeScalar, sampleFor } from './scalar.js';
import { makeUnion } from './union.js';

export const LEFT_OUT = Symbol('left out');

/** How often a schema or union may stand inside itself. */
const MOST_RECURSIONS = 2;
const MOST_VALUES = 5_000_000;

function cycleKey(field: Field): unknown {
  return field.kind === 'object' ? field.schema : field.kind === 'union' ? field.members : undefined;
}

function withinCycleLimit(request: ValueRequest): ValueRequest {
  const key = cycleKey(request.field);
  let recursions = 0;
  for (let outer = request.parent; outer; outer = outer.parent)
    if (cycleKey(outer.field) === key) recursions++;
  if (recursions <= MOST_RECURSIONS) return request;
  const reason = 'it must contain itself without end. Make a field of the cycle optional or nullable.';
  return refuse(request, reason, [], DeadEnd);
}

/** An id of the kind that the schema declares, or else that stores give. */
export function makeId({ schema }: ObjectField, request: ValueRequest): unknown {
  const declared = schema.getField('id');
  if (!declared) return storeId(request.job.faker);
  // References must hold the id as its own field will leave it.
  return compileValue(declared).parse(make({ ...inside(request, declared, undefined, 0), owner: undefined }));
}

function makeReference(field: ObjectField, request: ValueRequest): unknown {
  if (request.depth > 0 && request.room >= 1)
    return makeRecord(field, { ...request, depth: request.depth - 1 }).draft;
  const { faker, idsOf } = request.job;
  const ids = idsOf?.(field.schema);
  if (ids?.length === 0) {
    refuse(request, `the data set has no ${field.schema.collectionName} to point at. Add some.`, [], DeadEnd);
  }
  return ids ? faker.helpers.arrayElement(ids) : makeId(field, request);
}

/** Remembers where a list or map was made, for repairs. */
function traced(container: object, request: ValueRequest): object {
  request.job.origins.set(container, request);
  return container;
}

/** A value whose parts have passed their fields. A list, map or tuple as a whole has not been checked. */
export function makeUnchecked(request: ValueRequest): unknown {
  if (++request.job.made > MOST_VALUES)
    refuse(request, `a record may take at most ${MOST_VALUES} values to make.`);
  return visitField(request.field, MAKERS, request);
}

const MAKERS: FieldVisitor<unknown, [ValueRequest]> = {
  scalar: (field, request) => makeScalar(field, request),
  reference: makeReference,
  embedded: (field, request) => makeRecord(field, withinCycleLimit(request)).draft,
  union: (field, request) => makeUnion(field, withinCycleLimit(request)),
  list: (field, request) => traced(makeList(field, request), request),
  map: (field, request) => traced(makeMap(field, request), request),
  tuple: (field, request) => traced(makeTuple(field, request), request),
};

function givesWay(error: unknown, request: ValueRequest): boolean {
  return error instanceof DeadEnd || (error instanceof MockError && request.isLoose);
}

/** A value that its field accepts. */
export function make(request: ValueRequest): unknown {
  const { field } = request;
  try {
    const value = makeUnchecked(request);
    const isUnchecked = field.kind === 'list' || field.kind === 'map' || field.kind === 'tuple';
    return isUnchecked && (field.judge || field.transform || field.validation.rules.length > 0)
      ? settle(request, value).draft
      : value;
  } catch (error) {
    if (!givesWay(error, request)) throw error;
    const sample = sampleFor(request);
    if (sample !== undefined) return sample;
    if (field.nullable) return null;
    throw error;
  }
}

/** A record brings all its defaults, so where they outnumber its room it is made only now and then. */
function isAffordable(request: ValueRequest): boolean {
  const { field, room } = request;
  const defaults = isEmbedded(field) ? layoutOf(field.schema).defaults : 0;
  return defaults === 0 || chance(request, room / defaults);
}

/** As `make`, for a value that can be done without. */
export function makeIfPossible(request: ValueRequest): unknown {
  if (!isAffordable(request)) return LEFT_OUT;
  try {
    return make(request);
  } catch (error) {
    if (givesWay(error, request)) return LEFT_OUT;
    throw error;
  }
}
