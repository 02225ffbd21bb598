import {
  type Field,
  internalsOf,
  isEager,
  type ListField,
  type MapField,
  type TupleField,
  type UnionField,
} from '../fields/field.js';
import { isCaseInsensitive } from '../fields/traits.js';
import { isReference } from '../fields/tree.js';
import { refuseDefinition } from '../issues/errors.js';
import { Problem } from '../issues/problem.js';
import { atLeast, atMost, type Check, noneOrAtLeast } from '../runtime/checks.js';
import { comparisonKeyOf } from '../runtime/identity.js';
import { type ContainerPlan, listStep, mapStep, rowPatchStep, uniqueStep } from '../runtime/list.js';
import type { Step } from '../runtime/run.js';
import { intersectionStep, unionStep } from '../runtime/union.js';
import { cellStep } from '../runtime/wrappers.js';
import { call, Deferred, type Planned } from '../support/call.js';
import { suggest } from '../support/words.js';
import { planField } from './field.js';
import { building, changeMode, type Mode, type Plan, unknownPolicy } from './mode.js';
import { requiredProblem } from './presence.js';

function planContainer(field: Field, { builds }: Mode, min?: number, max?: number): Planned<ContainerPlan> {
  const counts: Planned<Check>[] = [];
  const needsOne = field.kind === 'list' && field.required === true;
  const addBound = (side: 'min' | 'max', test: typeof atLeast, bound?: number): unknown =>
    bound !== undefined &&
    counts.push({
      passes: call(test, bound),
      problem: new Problem(field, side, { [side]: bound, unit: 'items' }),
    });
  if (needsOne) counts.push({ passes: call(atLeast, 1), problem: requiredProblem(field) });
  addBound('min', needsOne ? noneOrAtLeast : atLeast, min);
  addBound('max', atMost, max);
  return {
    wrongType: new Problem(field, 'type', { expected: field.kind === 'map' ? 'Object' : 'list' }),
    counts,
    builds,
  };
}

/** Puts planning off while `needed` may not be defined yet. */
function planOnceDefined(needed: Field, create: () => Plan): Plan {
  return isEager(needed) ? create() : call(cellStep, new Deferred<Step>(needed.name, create));
}

/** The field of the rows that `uniqueItems` names. */
export function uniqueColumn({ item, name }: ListField, column: string, place = name): Field {
  const names = item.kind === 'object' ? item.schema.getFieldList() : [];
  return (
    (item.kind === 'object' && item.schema.getField(column)) ||
    refuseDefinition(
      place,
      `"uniqueItems" names "${column}", which the rows do not have.${suggest(column, names)}`,
    )
  );
}

export function planComparisonKey(field: Field): Planned<(value: unknown) => string> {
  return call(comparisonKeyOf, isReference(field), isCaseInsensitive(field));
}

export function planList(field: ListField, outerMode: Mode): Plan {
  const { minItems, maxItems, uniqueItems } = field.validation;
  const mode = uniqueItems ? building(outerMode) : outerMode;
  const list = call(listStep, planContainer(field, mode, minItems, maxItems), planField(field.item, mode));
  const planUnique = (): Plan => {
    const column = typeof uniqueItems === 'string' ? uniqueColumn(field, uniqueItems) : undefined;
    const repeated = new Problem(column ?? field, 'unique', { unit: 'items' });
    return call(uniqueStep, list, planComparisonKey(column ?? field.item), repeated, column?.name);
  };
  const whole = uniqueItems ? planOnceDefined(field.item, planUnique) : list;
  const { rowPatch } = internalsOf(field);
  return rowPatch ? call(rowPatchStep, field, planField(rowPatch, mode), whole) : whole;
}

export function planTuple(field: TupleField, mode: Mode): Plan {
  const members = field.members.map((member) => planField(member, mode));
  return call(listStep, planContainer(field, mode, members.length, members.length), members);
}

export function planMap(field: MapField, mode: Mode): Plan {
  const { minItems, maxItems } = field.validation;
  const container =
    field.presence === 'patch' ? planContainer(field, mode) : planContainer(field, mode, minItems, maxItems);
  // Keys with no value are left out and so do not count, which only a built value can tell.
  return call(mapStep, container, planField(field.item, building(mode)));
}

export function planUnion(field: UnionField, outerMode: Mode): Plan {
  const mode = building(outerMode);
  const membersIn = (memberMode: Mode): Plan[] =>
    field.members.map((member) => planField(member, memberMode));
  return planOnceDefined(field, () => {
    if (field.mode === 'allOf') return call(intersectionStep, field, membersIn(mode));
    const isLenient = mode.convert || unknownPolicy(mode) !== 'reject';
    const exactMode = changeMode(mode, { convert: false, unknown: undefined, inheritedUnknown: undefined });
    return call(unionStep, {
      noMatch: new Problem(field, 'union', { matches: 0 }),
      members: membersIn(mode),
      exactMembers: isLenient ? membersIn(exactMode) : undefined,
      twoMatches: field.mode === 'oneOf' ? new Problem(field, 'union', { matches: 2 }) : undefined,
    });
  });
}
