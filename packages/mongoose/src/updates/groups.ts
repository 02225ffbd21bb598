// The server creates whatever a path leads through: it pads a list with nulls, and makes a record of one field.
import uniqBy from 'lodash/uniqBy.js';
import type { DataRecord, ParseResult, Schema } from 'omnischema';
import { isEmbedded, isStored } from 'omnischema/fields';
import { placed } from '../issues.js';
import { fieldParser, inside } from '../documents/parsing.js';
import { issueAt, type UpdatePlan } from './plan.js';
import { isWithin, locate, POSITIONAL, type Step, toPath, valueAt } from './target.js';

const CREATORS = ['$set', '$min', '$max', '$currentDate', '$inc', '$mul', '$push', '$addToSet'];

function writtenKeys({ operators }: UpdatePlan): string[] {
  return CREATORS.flatMap((operator) => Object.keys(operators[operator] ?? {}));
}

/** Each step on the way to the written keys, once. A group that is written whole is left out. */
function stepsTo(kind: Schema, written: readonly string[]): Step[] {
  const steps = written.flatMap((key) =>
    locate(kind, key).steps.filter(({ path, isPosition }) => isPosition || path !== key),
  );
  return uniqBy(steps, 'path').filter(({ path }) => !POSITIONAL.test(path.split('.').at(-1) ?? ''));
}

/** How each field of a group parses with no value. Calculations and conditions must wait for the whole. */
function blanksIn({ field, path, around }: Step): [path: string, result: ParseResult<unknown>][] {
  if (!isEmbedded(field)) return [];
  const within = inside(field.schema, around);
  return field.schema.fields
    .filter((member) => isStored(member) && !member.when && !member.calculate)
    .map((member) => [`${path}.${member.name}`, fieldParser(member, within)(undefined)]);
}

/** Keeps an update from records that lack the row it names, or a group that it would leave incomplete. */
export function guardAncestors(kind: Schema, plan: UpdatePlan): void {
  const written = writtenKeys(plan);
  const missing = (at: string): DataRecord => ({ [at]: { $exists: false } });
  for (const step of stepsTo(kind, written)) {
    const [unmet] = step.isPosition
      ? [issueAt(step, 'required')]
      : blanksIn(step)
          .filter(([path]) => !written.some((key) => isWithin(key, path)))
          .flatMap(([path, { issues = [] }]) => placed(toPath(path), issues));
    if (unmet) plan.guard(step, unmet, missing);
  }
}

/** What a field starts with, should the update create the group that holds it. */
interface GroupDefault {
  readonly group: string;
  readonly path: string;
  readonly value: unknown;
}

export function groupDefaults(kind: Schema, plan: UpdatePlan): GroupDefault[] {
  const changed = Object.values(plan.operators).flatMap((values) => Object.keys(values ?? {}));
  return stepsTo(kind, writtenKeys(plan)).flatMap((step) => {
    if (step.isPosition || step.path.split('.').some((key) => POSITIONAL.test(key))) return [];
    return blanksIn(step)
      .filter(([path, { data }]) => data !== undefined && !changed.some((key) => isWithin(key, path)))
      .map(([path, { data }]) => ({ group: step.path, path, value: data }));
  });
}

/** Gives the groups that a record lacks their defaults, provided that it still lacks them. */
export function completeGroups(kind: Schema, plan: UpdatePlan, stored: DataRecord): void {
  for (const { group, path, value } of groupDefaults(kind, plan)) {
    if (valueAt(stored, group) !== undefined) continue;
    plan.write('$set', path, value);
    Object.assign(plan.expected, { _id: stored._id, [group]: { $exists: false } });
  }
}
