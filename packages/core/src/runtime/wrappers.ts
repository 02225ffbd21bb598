import { isProblem } from '../issues/worded-problem.js';
import type { Cell } from '../support/call.js';
import { isPlainObject } from '../support/objects.js';
import type { Check } from './checks.js';
import type { Converter, Decoder } from './conversion.js';
import type { Run, Step } from './run.js';

// Steps that do one thing before they hand the value to another step.

/** Blank text becomes `blank`. */
export function convertStep(convert: Converter, step: Step, blank?: null): Step {
  return (given, run, depth) => {
    const value = convert(given, run.options, run);
    if (isProblem(value)) return run.report(value);
    return step(value === undefined && given !== undefined ? blank : value, run, depth);
  };
}

export function changeStep(change: (value: unknown) => unknown, step: Step): Step {
  return (value, run, depth) => step(change(value), run, depth);
}

export const trimmed = (value: unknown): unknown => (typeof value === 'string' ? value.trim() : value);
export const lowercased = (value: unknown): unknown =>
  typeof value === 'string' ? value.toLowerCase() : value;
export const uppercased = (value: unknown): unknown =>
  typeof value === 'string' ? value.toUpperCase() : value;

/** Gives the instance that JSON data stands for. Anything else is handed back, for the type to accept or refuse. */
export function jsonDecoder(codec: Decoder): (value: unknown) => unknown {
  return (value) => {
    const isJson =
      typeof value === 'object' ? Array.isArray(value) || isPlainObject(value) : typeof value !== 'bigint';
    try {
      return isJson ? (codec.decode(value) ?? value) : value;
    } catch {
      return value;
    }
  };
}

/** `loose` makes sure that `transform` gets a value of its type, and `check` parses what it returns. */
export function transformStep(loose: Step, transform: (value: unknown) => unknown, check: Step): Step {
  return (value, run, depth) => {
    const start = run.issues.length;
    const data = loose(value, run, depth);
    return run.failedSince(start) ? undefined : check(transform(data), run, depth);
  };
}

/** A value that `isExempt` stands as it is. */
export function exemptStep(isExempt: (value: unknown, run: Run) => boolean, step: Step): Step {
  return (value, run, depth) => (isExempt(value, run) ? value : step(value, run, depth));
}

const BUILT_IN_HASH = /^\$scrypt\$ln=\d{1,2},r=\d{1,3},p=\d{1,3}\$[A-Za-z\d+/]{22}\$[A-Za-z\d+/]{43}$/;

/** A stored record holds the hash, to which the checks on the secret itself do not apply. */
export function isStoredHash(value: unknown, run: Run): boolean {
  return (
    typeof value === 'string' && (run.options.storedPasswords?.includes(value) ?? BUILT_IN_HASH.test(value))
  );
}

export function gateStep({ passes, problem }: Check, step: Step): Step {
  return (value, run, depth) => (passes(value as never) ? step(value, run, depth) : run.report(problem));
}

export function cellStep(cell: Cell<Step>): Step {
  return (value, run, depth) => cell.current(value, run, depth);
}
