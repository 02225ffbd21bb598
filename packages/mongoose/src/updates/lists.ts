import uniqBy from 'lodash/uniqBy.js';
import {
  comparisonKey,
  type DataRecord,
  type Field,
  getOwn,
  isPlainObject,
  type ListField,
} from 'omnischema';
import { isCaseInsensitive } from 'omnischema/fields';
import { anyCase } from '../any-case.js';
import { hasOperators, issueAt, type UpdatePlan } from './plan.js';
import type { Step } from './target.js';

type ListStep = Step & { readonly field: ListField };

const longerThan = (path: string, length: number): DataRecord => ({
  [`${path}.${length}`]: { $exists: true },
});
const shorterThan = (path: string, length: number): DataRecord => ({
  [`${path}.${length - 1}`]: { $exists: false },
});

function fewestOf({ required, validation }: Field): number {
  return validation.minItems ?? (required === true ? 1 : 0);
}

function tooFew(step: Step): ReturnType<typeof issueAt> {
  const min = step.field.validation.minItems;
  return min === undefined ? issueAt(step, 'required') : issueAt(step, 'min', { min, unit: 'items' });
}

function isList(plan: UpdatePlan, step: Step, operator: string, given: unknown): step is ListStep {
  const { field } = step;
  if (field.kind === 'list') return true;
  if (field.kind === 'scalar' && field.type.jsType === 'Any') plan.write(operator, step.path, given);
  else
    plan.refuse(step, 'rule', { message: `${field.label} is not a list, so ${operator} cannot change it.` });
  return false;
}

function guardUniqueness(plan: UpdatePlan, step: ListStep, items: unknown[], skipsIdentical: boolean): void {
  const { item, validation } = step.field;
  const name = typeof validation.uniqueItems === 'string' ? validation.uniqueItems : undefined;
  const field = (name && item.kind === 'object' && item.schema.getField(name)) || item;
  const issue = issueAt({ ...step, field }, 'unique', { unit: 'items' });
  const valueOf = (row: unknown): unknown => (name ? (getOwn(row as object, name) ?? undefined) : row);
  const valued = items.filter((row) => valueOf(row) !== undefined);
  if (new Set(valued.map((row) => comparisonKey(field, valueOf(row)))).size < valued.length)
    plan.issues.push(issue);
  const matching = (row: unknown): unknown =>
    isCaseInsensitive(field) ? anyCase(valueOf(row) as string) : valueOf(row);
  const holding = (path: string, rows: unknown[]): DataRecord => ({
    [name ? `${path}.${name}` : path]: { $in: rows.map(matching) },
  });
  if (valued.length === 0) return;
  if (!skipsIdentical) return plan.guard(step, issue, (path) => holding(path, valued));
  if (!name && !isCaseInsensitive(field)) return;
  plan.guard(step, issue, (path) => ({
    $or: valued.map((row) => ({ $and: [holding(path, [row]), { [path]: { $nin: [row] } }] })),
  }));
}

function guardGrowth(
  plan: UpdatePlan,
  step: ListStep,
  items: unknown[],
  slice: number,
  isSet: boolean,
): void {
  const max = step.field.validation.maxItems;
  const fewest = fewestOf(step.field);
  if (slice < fewest) plan.issues.push(tooFew(step));
  else if (items.length < fewest)
    plan.guard(step, tooFew(step), (path) => shorterThan(path, fewest - items.length));
  if (max === undefined || slice <= max) return;
  const issue = issueAt(step, 'max', { max, unit: 'items' });
  if (items.length > max) plan.issues.push(issue);
  else if (!isSet) plan.guard(step, issue, (path) => longerThan(path, max - items.length));
  else if (items.length > 0) {
    // A filter cannot count the items that are new, so unless there are none, all need room.
    const lacksOne = (path: string): DataRecord[] => items.map((item) => ({ [path]: { $nin: [item] } }));
    plan.guard(step, issue, (path) => ({ ...longerThan(path, max - items.length), $or: lacksOne(path) }));
  }
}

/** `$push` and `$addToSet`. */
export function planAddition(plan: UpdatePlan, step: Step, given: unknown, operator: string): void {
  if (!isList(plan, step, operator, given)) return;
  const { item, validation } = step.field;
  const holdsLists = item.kind !== 'scalar' ? item.kind !== 'object' : item.type.jsType === 'Any';
  // As in Mongoose, a list stands for its items, unless an item may be a list.
  const { $each, ...modifiers } =
    isPlainObject(given) && '$each' in given
      ? given
      : { $each: Array.isArray(given) && !holdsLists ? given : [given] };
  const results = [$each].flat().map((value) => plan.parse({ ...step, field: item }, value));
  if (results.includes(undefined)) return;

  const isSet = operator === '$addToSet';
  const parsed = results.map((result) => result?.data);
  const items = isSet ? uniqBy(parsed, (value) => comparisonKey(item, value)) : parsed;
  const slice = '$slice' in modifiers ? Math.abs(Number(modifiers.$slice)) : Infinity;
  plan.write(operator, step.path, { $each: items, ...modifiers });
  guardGrowth(plan, step, items, slice, isSet);
  if (validation.uniqueItems) guardUniqueness(plan, step, items, isSet);
}

/** The condition that an item meets if it is not pulled. */
function survivor(operator: string, given: unknown): DataRecord {
  if (operator === '$pullAll') return { $nin: [given].flat() };
  if (!isPlainObject(given)) return given instanceof RegExp ? { $not: given } : { $ne: given };
  const isOnItem = hasOperators(given) && !['$and', '$or', '$nor'].some((key) => key in given);
  return isOnItem ? { $not: given } : { $nor: [given] };
}

/** `$pop`, `$pull` and `$pullAll`. */
export function planRemoval(plan: UpdatePlan, step: Step, given: unknown, operator: string): void {
  if (!isList(plan, step, operator, given)) return;
  plan.write(operator, step.path, given);
  const fewest = fewestOf(step.field);
  if (fewest === 0) return;
  plan.guard(step, tooFew(step), (path) => {
    if (operator === '$pop') return { ...longerThan(path, 0), ...shorterThan(path, fewest + 1) };
    const emptied = { $nor: [{ [path]: { $elemMatch: survivor(operator, given) } }] };
    return { ...longerThan(path, 0), ...emptied };
  });
}
