import type { Problem, Subject } from '../issues/problem.js';
import { tryReading } from '../runtime/conversion.js';
import type { Cast } from '../runtime/scalar.js';
import { copyData, isPlainObject, TOO_DEEP } from '../support/objects.js';

function isInstanceOf(value: unknown, className: string): boolean {
  if (Object(value) !== value && typeof value !== 'bigint') return false;
  for (let proto = Object.getPrototypeOf(value); proto !== null; proto = Object.getPrototypeOf(proto)) {
    if (proto.constructor?.name === className)
      return !(value instanceof Date && Number.isNaN(value.getTime()));
  }
  return false;
}

export function copyCast(subject: Subject): Cast {
  return (value: unknown, run, depth) => {
    const copy = copyData(value, run.maxDepth - depth);
    return copy === TOO_DEEP ? run.tooDeep(subject) : copy;
  };
}

export function objectCast(wrongType: Problem): Cast {
  const copy = copyCast(wrongType.subject);
  return (value, run, depth) => (isPlainObject(value) ? copy(value, run, depth) : wrongType);
}

/** Instances cannot travel as JSON, so a type that names a class also takes the text its `fromString` reads. */
export function instanceCast(
  wrongType: Problem,
  className: string,
  fromString?: (text: string) => unknown,
): Cast {
  const copy = copyCast(wrongType.subject);
  return (given: unknown, run, depth) => {
    const value = typeof given === 'string' && fromString ? tryReading(fromString, given) : given;
    return isInstanceOf(value, className) ? copy(value as never, run, depth) : wrongType;
  };
}

export const readJsonObject = (text: string): unknown =>
  (text.startsWith('{') && tryReading(JSON.parse, text)) || text;
