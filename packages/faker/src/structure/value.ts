import type { Field, ObjectField } from 'omnischema';
import { DeadEnd, MockError } from '../mock-error.js';
import { storeId } from '../scalars/ids.js';
import { makeList, makeMap, makeTuple } from './collections.js';
import { layoutOf } from './layout.js';
import { chance, inside, type Place, refuse } from './place.js';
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

function refuseEndlessCycle(place: Place): void {
  const key = cycleKey(place.field);
  let recursions = 0;
  for (let outer = place.parent; outer; outer = outer.parent) if (cycleKey(outer.field) === key) recursions++;
  if (recursions > MOST_RECURSIONS) {
    refuse(
      place,
      'it must contain itself without end. Make a field of the cycle optional or nullable.',
      [],
      DeadEnd,
    );
  }
}

/** An id of the kind that the schema declares, or else that stores give. */
export function makeId({ schema }: ObjectField, place: Place): unknown {
  const declared = schema.getField('id');
  if (!declared) return storeId(place.job.faker);
  return make({ ...inside(place, declared, undefined, 0), owner: undefined });
}

function makeReference(field: ObjectField, place: Place): unknown {
  if (place.depth > 0 && place.room >= 1)
    return makeRecord(field, { ...place, depth: place.depth - 1 }).draft;
  const { faker, idsOf } = place.job;
  const ids = idsOf?.(field.schema);
  if (ids?.length === 0) {
    refuse(place, `the data set has no ${field.schema.collectionName} to point at. Add some.`, [], DeadEnd);
  }
  return ids ? faker.helpers.arrayElement(ids) : makeId(field, place);
}

/** A value whose parts have passed their fields. A list, map or tuple as a whole has not been checked. */
export function makeUnchecked(place: Place): unknown {
  const { field, job } = place;
  if (++job.made > MOST_VALUES) refuse(place, `a record may take at most ${MOST_VALUES} values to make.`);
  if (field.kind === 'scalar') return makeScalar(field, place);
  if (field.kind === 'object' && field.isReference) return makeReference(field, place);
  if (field.kind === 'object' || field.kind === 'union') {
    refuseEndlessCycle(place);
    return field.kind === 'object' ? makeRecord(field, place).draft : makeUnion(field, place);
  }
  const container =
    field.kind === 'list'
      ? makeList(field, place)
      : field.kind === 'map'
        ? makeMap(field, place)
        : makeTuple(field, place);
  job.origins.set(container, place);
  return container;
}

function givesWay(error: unknown, place: Place): boolean {
  return error instanceof DeadEnd || (error instanceof MockError && place.isLoose);
}

/** A value that its field accepts. */
export function make(place: Place): unknown {
  const { field } = place;
  try {
    const value = makeUnchecked(place);
    const isUnchecked = field.kind === 'list' || field.kind === 'map' || field.kind === 'tuple';
    return isUnchecked && (field.judge || field.validation.rules.length > 0)
      ? settle(place, value).draft
      : value;
  } catch (error) {
    if (!givesWay(error, place)) throw error;
    const sample = sampleFor(place);
    if (sample !== undefined) return sample;
    if (field.nullable) return null;
    throw error;
  }
}

/** A record brings all its defaults, so where they outnumber its room it is made only now and then. */
function isAffordable(place: Place): boolean {
  const { field, room } = place;
  const defaults = field.kind === 'object' && !field.isReference ? layoutOf(field.schema).defaults : 0;
  return defaults === 0 || chance(place, room / defaults);
}

/** As `make`, for a value that can be done without. */
export function makeIfPossible(place: Place): unknown {
  if (!isAffordable(place)) return LEFT_OUT;
  try {
    return make(place);
  } catch (error) {
    if (givesWay(error, place)) return LEFT_OUT;
    throw error;
  }
}
