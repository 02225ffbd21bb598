import { compileValue } from '../default-registry.js';
import type { Field } from '../fields/field.js';
import { isReference } from '../fields/tree.js';
import { ValidationError } from '../issues/errors.js';
import type { IssueCode } from '../issues/issue.js';
import { createIssue } from '../issues/problem.js';
import type { ParseOptions } from '../runtime/options.js';
import { memoize } from '../support/objects.js';
import { isWritable, startOfDay } from '../time/calendar.js';
import { readIsoDay, readIsoMoment } from '../time/iso.js';
import { readTypedDateTime } from '../time/typed.js';
import { wallClockAt } from '../time/zones.js';
import { isOfType } from './paths.js';
import { type Place, refuseArgument } from './refusal.js';
import { BARE_TYPES, readId } from './stored-form.js';

/** A value of the right type that the field would refuse is a fair question, to which the answer is "none". */
const LIMITS: readonly IssueCode[] = ['min', 'max', 'scale', 'pattern', 'format', 'rule', 'required'];

const bareTypeOf = (field: Field): string | undefined => BARE_TYPES.find((name) => isOfType(field, name));

/** The field's built-in type without any limits, so that `{ gte: 0 }` suits an age that starts at 13. */
export const bareField: (field: Field) => Field = /* @__PURE__ */ memoize((field: Field): Field => {
  const { label, trim, lowercase, uppercase } = field;
  const type = bareTypeOf(field);
  const cleaning = type === 'String' && {
    trim: trim === true,
    lowercase: lowercase === true,
    uppercase: uppercase === true,
  };
  return type === undefined ? field : compileValue({ type, label, required: 'present', ...cleaning }).root;
});

function readValue(field: Field, given: unknown, place: Place, options: ParseOptions): unknown {
  let result = compileValue(field).safeParse(given, options);
  if (!result.success && result.issues.every(({ code }) => LIMITS.includes(code))) {
    result = compileValue(bareField(field)).safeParse(given, options);
  }
  if (result.success) return result.data;
  throw new ValidationError(result.issues.map((issue) => ({ ...issue, path: [...place, ...issue.path] })));
}

/**
 * The day of a moment. Midnight in UTC is how a Date field holds a day, so it is that day in every zone. Without a
 * zone, so is any other midnight that such a field takes.
 */
function asDay(field: Field, given: unknown, { timeZone }: ParseOptions): unknown {
  const moment =
    given instanceof Date ? given.getTime() : typeof given === 'string' ? readIsoMoment(given) : NaN;
  if (!isWritable(moment) || moment === startOfDay(moment)) return given;
  if (timeZone === undefined && compileValue(bareField(field)).is(given)) return given;
  return new Date(startOfDay(wallClockAt(moment, timeZone)));
}

/** A value that is looked for, as the field would hold it. Nothing but a scalar of the field's type gets through. */
export function readOperand(field: Field, given: unknown, place: Place, options: ParseOptions): unknown {
  if (given === undefined)
    refuseArgument(place, 'required', `${field.label} is undefined. Give a value, or null for none.`);
  if (isNoValue(given, options)) return null;
  if (isOfType(field, 'Date'))
    return readValue(field, asDay(field, given, options), place, {
      ...options,
      timeZone: options.timeZone ?? 'UTC',
    });
  if (!isReference(field)) return readValue(field, given, place, options);
  const id = readId(field.schema, given);
  if (id !== undefined) return id;
  throw new ValidationError([createIssue(field, 'type', [...place], { expected: 'reference' })]);
}

export const isNoValue = (given: unknown, { convert }: ParseOptions): boolean =>
  given === null || (convert === true && typeof given === 'string' && given.trim() === '');

/** The day, as its midnight in UTC, if text without a time of day is compared with a DateTime field. */
export function wholeDayIn(
  field: Field,
  given: unknown,
  { convert, locale }: ParseOptions,
): number | undefined {
  if (typeof given !== 'string' || bareTypeOf(field) !== 'DateTime') return undefined;
  const isoDay = readIsoDay(given);
  if (isWritable(isoDay)) return isoDay;
  const typed = convert ? readTypedDateTime(given.trim(), locale) : undefined;
  const isDay = typed && 'hasTime' in typed && !typed.hasTime && typed.offset === undefined;
  return isDay ? typed.wallClock : undefined;
}
