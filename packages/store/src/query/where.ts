import {
  compileValue,
  createIssue,
  type Field,
  type IssueCode,
  isPlainObject,
  type ParseOptions,
  type PathKey,
  ValidationError,
} from 'omnischema';
import { among, not } from 'omnischema/conditions';
import { isReference, memoize } from 'omnischema/fields';
import type { Condition } from '../driver.js';
import { readId } from '../records/ids.js';
import { toStoredForm } from '../records/stored-form.js';
import { refuse, within } from '../support/refusals.js';
import { isOfType, type Path } from '../tables/paths.js';

const COMPARISONS = ['gt', 'gte', 'lt', 'lte'] as const;
export const OPERATORS: readonly string[] = [...COMPARISONS, 'in', 'ne'];
const BARE_TYPES = ['Date', 'Time', 'DateTime', 'Number', 'Boolean', 'String'];
/** A value of the right type that the field would refuse is a fair question, to which the answer is "none". */
const LIMITS: ReadonlySet<IssueCode> = new Set([
  'min',
  'max',
  'scale',
  'pattern',
  'format',
  'rule',
  'required',
]);

/** The field's built-in type without any limits, so that `{ gte: 0 }` suits an age that starts at 13. */
const bareField = memoize((field: Field): Field => {
  const { label, trim, lowercase, uppercase } = field;
  const type = BARE_TYPES.find((name) => isOfType(field, name));
  const cleaning = type === 'String' && {
    trim: trim === true,
    lowercase: lowercase === true,
    uppercase: uppercase === true,
  };
  return type === undefined ? field : compileValue({ type, label, required: 'present', ...cleaning }).root;
});

function readValue(field: Field, given: unknown, place: PathKey[], options: ParseOptions): unknown {
  let result = compileValue(field).safeParse(given, options);
  if (!result.success && result.issues.every(({ code }) => LIMITS.has(code))) {
    result = compileValue(bareField(field)).safeParse(given, options);
  }
  if (!result.success) throw new ValidationError(within(place, result.issues));
  return result.data;
}

/** A value that is looked for, as the field would hold it. Nothing but a scalar of the field's type gets through. */
export function readOperand(field: Field, given: unknown, place: PathKey[], options: ParseOptions): unknown {
  if (given === undefined)
    refuse(place, 'required', `${field.label} is undefined. Give a value, or null for none.`);
  const isBlank = options.convert && typeof given === 'string' && given.trim() === '';
  if (given === null || isBlank) return null;
  if (!isReference(field)) return readValue(field, given, place, options);
  const id = readId(field.schema, given);
  if (id !== undefined) return id;
  throw new ValidationError([createIssue(field, 'type', place, { expected: 'reference' })]);
}

function storedOperand({ field }: Path, given: unknown, place: PathKey[], options: ParseOptions): unknown {
  return toStoredForm(field, readOperand(field, given, place, options));
}

function readOperator(
  path: Path,
  [operator, given]: [string, unknown],
  outer: PathKey[],
  options: ParseOptions,
): Condition {
  const place = [...outer, operator];
  const read = (value: unknown): unknown => storedOperand(path, value, place, options);
  if (operator === 'ne') return not(among(path, [read(given)]));
  if (operator === 'in') {
    if (Array.isArray(given)) return among(path, Array.from(given, read));
    return options.convert
      ? among(path, [read(given)])
      : refuse(place, 'type', '"in" takes a list of values.');
  }
  const comparison = COMPARISONS.find((name) => name === operator);
  if (!comparison) refuse(place, 'unknown', 'The operators are gt, gte, lt, lte, in and ne.');
  const value = readOperand(bareField(path.field), given, place, options);
  if (value === null) refuse(place, 'required', `"${comparison}" needs a value to compare with.`);
  const bound = toStoredForm(path.field, value);
  return { path, operator: comparison, value: path.ignoresCase ? among(path, [bound]).values[0] : bound };
}

/** The conditions that one entry of `where` stands for. */
export function readCondition(
  path: Path,
  given: unknown,
  place: PathKey[],
  options: ParseOptions,
): Condition[] {
  const isRecordWithId = isReference(path.field) && readId(path.field.schema, given) !== undefined;
  if (!isPlainObject(given) || isRecordWithId)
    return [among(path, [storedOperand(path, given, place, options)])];
  const operators = Object.entries(given).filter(([, value]) => value !== undefined);
  if (operators.length === 0)
    refuse(place, 'required', 'Give a value, or one of gt, gte, lt, lte, in and ne.');
  return operators.map((operator) => readOperator(path, operator, place, options));
}
