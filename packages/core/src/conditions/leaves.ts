// The operators that look at the values of one path.
import { isSecret } from '../fields/traits.js';
import type { ParseOptions } from '../runtime/options.js';
import { isPlainObject } from '../support/objects.js';
import { DAY, isWritable } from '../time/calendar.js';
import { foldText } from './fold.js';
import { CONDITION_LIMITS } from './limits.js';
import { bareField, isNoValue, readOperand, wholeDayIn } from './operands.js';
import type { Path } from './paths.js';
import { firstMomentOf } from './periods.js';
import { type Place, refuseArgument } from './refusal.js';
import { onOneValue, type Route, routeOf, through } from './routes.js';
import { comparedType, hasNestedLists, isComparable, isText, toStoredForm } from './stored-form.js';
import { allOf, among, anyOf, type ConditionTree, type FieldComparison, not, type Ordering } from './tree.js';

type Tree<Target> = ConditionTree<Path, Target>;

/** A path, and how to read the values that it is compared with. */
export interface Subject<Target> extends Route<Target> {
  readonly options: ParseOptions;
  readonly hidesSecrets: boolean;
  /** Counts one more condition toward the limit. */
  readonly count: () => void;
}

const refuseType = ({ field }: Path, place: Place): never =>
  refuseArgument(place, 'type', `${field.label} cannot be filtered, sorted or searched.`);

function checkComparable({ path, hidesSecrets }: Subject<unknown>, place: Place): void {
  if (!isComparable(path) || (hidesSecrets && isSecret(path.field))) refuseType(path, place);
}

/** Any field can be asked whether it has a value, unless its values may be lists that it does not declare. */
export function checkSubject(subject: Subject<unknown>, place: Place): void {
  const { path } = subject;
  const { field } = path;
  const holdsObjects =
    field.kind === 'scalar' ? field.type.jsType === 'Object' : ['object', 'map'].includes(field.kind);
  if (!holdsObjects || hasNestedLists(path) || isSecret(field)) checkComparable(subject, place);
}

/** `value` is at or after the start of the day for `gte`, and before it for `lt`. */
function dayBound(path: Path, operator: 'gte' | 'lt', day: number, { timeZone }: ParseOptions): Tree<never> {
  const moment = firstMomentOf(day, timeZone);
  if (isWritable(moment)) return { operator, path, value: toStoredForm(path.field, new Date(moment)) };
  // No field holds a moment that far out, and not every engine can be asked about one.
  return moment < 0 === (operator === 'gte') ? not(among(path, [null])) : anyOf([]);
}

/** Some value is one of those given, or there is none and `null` is among them. */
export function readMembership<Target>(
  subject: Subject<Target>,
  given: readonly unknown[],
  place: Place,
): Tree<Target> {
  const { hops, path, options } = subject;
  const values: unknown[] = [];
  const days: Tree<Target>[] = [];
  if (given.some((item) => !isNoValue(item, options))) checkComparable(subject, place);
  for (const item of given) {
    const day = wholeDayIn(path.field, item, options);
    if (day === undefined) {
      values.push(toStoredForm(path.field, readOperand(path.field, item, place, options)));
      continue;
    }
    if (days.length > 0) subject.count();
    days.push(
      onOneValue(path, (rest) =>
        allOf([dayBound(rest, 'gte', day, options), dayBound(rest, 'lt', day + DAY, options)]),
      ),
    );
  }
  const membership = among(path, values);
  if (hops.length === 0) return anyOf(values.length > 0 || days.length === 0 ? [membership, ...days] : days);
  // A path also has no value where a reference leads nowhere.
  const present = membership.values.length > 0 ? [{ ...membership, orEmpty: false }, ...days] : days;
  return anyOf([
    ...(present.length > 0 ? [through(hops, anyOf(present))] : []),
    ...(membership.orEmpty ? [not(through(hops, not(among(path, [null]))))] : []),
  ]);
}

export function readBound<Target>(
  subject: Subject<Target>,
  operator: Ordering,
  given: unknown,
  place: Place,
): Tree<Target> {
  const { hops, path, options } = subject;
  checkComparable(subject, place);
  const day = wholeDayIn(path.field, given, options);
  if (day !== undefined) {
    const isAfterDay = operator === 'gt' || operator === 'lte';
    return through(
      hops,
      dayBound(path, operator.startsWith('g') ? 'gte' : 'lt', isAfterDay ? day + DAY : day, options),
    );
  }
  const bound = readOperand(bareField(path.field), given, place, options);
  if (bound === null) refuseArgument(place, 'required', `"${operator}" needs a value to compare with.`);
  const [value] = among(path, [toStoredForm(path.field, bound)]).values;
  return through(hops, { operator, path, value });
}

export function readTextMatch<Target>(
  subject: Subject<Target>,
  operator: 'contains' | 'startsWith',
  given: unknown,
  place: Place,
): Tree<Target> {
  const { hops, path } = subject;
  checkComparable(subject, place);
  if (!isText(path.field)) refuseArgument(place, 'type', `${path.field.label} is not text.`);
  if (typeof given !== 'string') refuseArgument(place, 'type', `"${operator}" takes text.`);
  if (given.length > CONDITION_LIMITS.text)
    refuseArgument(place, 'limit', `"${operator}" takes at most ${CONDITION_LIMITS.text} characters.`);
  const text = foldText(given);
  return through(hops, text === '' ? not(among(path, [null])) : { operator, path, text });
}

/** True for `{ field: 'start' }`. */
export const namesField = (given: unknown): given is { field: unknown } =>
  isPlainObject(given) && Object.hasOwn(given, 'field') && Object.keys(given).length === 1;

const MIRRORED = { eq: 'eq', gt: 'lt', gte: 'lte', lt: 'gt', lte: 'gte' } as const;

export function readFieldComparison<Target>(
  subject: Subject<Target>,
  relation: FieldComparison['relation'],
  name: unknown,
  outer: Place,
): Tree<Target> {
  const place = [...outer, 'field'];
  const refuse = (message: string): never => refuseArgument(place, 'type', message);
  const route = routeOf(
    subject.records,
    typeof name === 'string' ? name : refuse('"field" takes a path.'),
    place,
  );
  const [path, other] = [subject.path, route.path];
  checkComparable(subject, outer);
  checkComparable({ ...subject, ...route }, place);
  if (subject.hops.length > 0 || route.hops.length > 0 || path.keys.length === 0)
    refuse('Only two fields of the same record can be compared.');
  if (path.isMany || other.isMany)
    refuse('A list cannot be compared with a field. For the fields of a row, use "some".');
  const [type, otherType] = [comparedType(path.field), comparedType(other.field)];
  const asDays = {
    operator: 'compare',
    ignoresCase: false,
    dayIn: subject.options.timeZone ?? 'UTC',
  } as const;
  if (type === 'DateTime' && otherType === 'Date') return { ...asDays, path, relation, other };
  if (type === 'Date' && otherType === 'DateTime')
    return { ...asDays, path: other, relation: MIRRORED[relation], other: path };
  if (type !== otherType)
    refuse(`${path.field.label} is a ${type}, and ${other.field.label} is a ${otherType}.`);
  return { operator: 'compare', path, relation, other, ignoresCase: path.ignoresCase || other.ignoresCase };
}
