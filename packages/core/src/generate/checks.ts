import {
  atLeast,
  atMost,
  type Check,
  countCodePoints,
  isBoolean,
  isNotEmptyText,
  isString,
  matches,
  maxLength,
  minLength,
  oneOf,
  type Test,
} from '../runtime/checks.js';
import { Call, type Planned } from '../support/call.js';
import { type Code, ifElse, join, js, type Literal } from './code.js';
import { unrolledMismatch } from './patterns.js';
import { guard, refer, refuse, type Site } from './site.js';

/** An expression that is true if `value` fails a test, or `undefined` to call the test instead. */
type Failure = (value: Code, argument: never, site: Site) => Code | undefined;

const MOST_COMPARISONS = 8;

/** A code point takes one or two units, so a text's `length` mostly settles it. */
function tooShort(text: Code, min: number, site: Site): Code {
  if (min <= 1) return js`${text}.length < ${min}`;
  return js`${text}.length < ${2 * Math.ceil(min) - 1} && ${refer(countCodePoints, site)}(${text}) < ${min}`;
}

const FAILURES = /* @__PURE__ */ new Map<unknown, Failure>([
  [isString, (value) => js`typeof ${value} !== "string"`],
  [isBoolean, (value) => js`typeof ${value} !== "boolean"`],
  [Number.isFinite, (value) => js`!Number.isFinite(${value})`],
  [Number.isSafeInteger, (value) => js`!Number.isSafeInteger(${value})`],
  [isNotEmptyText, (value) => js`${value} === ""`],
  [atLeast, (value, min: number) => js`${value} < ${min}`],
  [atMost, (value, max: number) => js`${value} > ${max}`],
  [minLength, tooShort],
  [
    maxLength,
    (text, max: number, site) =>
      js`${text}.length > ${max} && ${refer(countCodePoints, site)}(${text}) > ${max}`,
  ],
  [
    matches,
    (text, pattern: RegExp, site) =>
      (site.frame.scope.isCompact ? undefined : unrolledMismatch(text, pattern)) ??
      js`!${refer(pattern, site)}.test(${text})`,
  ],
  [
    oneOf,
    (value, options: Literal[]) =>
      options.length > MOST_COMPARISONS
        ? undefined
        : join(
            options.map((option) => js`${value} !== ${option}`),
            ' && ',
          ),
  ],
]);

function failureOf(test: Planned<Test>, value: Code, site: Site): Code {
  const [callee, argument] = test instanceof Call ? [test.callee, test.args[0]] : [test];
  return FAILURES.get(callee)?.(value, argument as never, site) ?? js`!${refer(test, site)}(${value})`;
}

/** True for the test of a JavaScript type, which no value at all fails too. */
export const isTypeGate = ({ passes }: Planned<Check>): boolean =>
  passes === isString || passes === isBoolean || passes === Number.isFinite;

/** The first gate that fails ends the checking. `rest` runs if none does. */
export function emitGates(gates: readonly Planned<Check>[], rest: Code[], site: Site): Code[] {
  // Where nothing is reported, the test for a whole number does the work of that for a number.
  const skipsNumber = site.exits && gates.some(({ passes }) => passes === Number.isSafeInteger);
  return gates
    .filter(({ passes }) => !skipsNumber || passes !== Number.isFinite)
    .reduceRight(
      (after, { passes, problem }) =>
        guard(failureOf(passes, site.value, site), refuse(problem, site), after, site),
      rest,
    );
}

/** Each check that `value` fails is reported. */
export function emitChecks(checks: readonly Planned<Check>[], value: Code, site: Site): Code[] {
  return checks.flatMap(({ passes, problem }) =>
    ifElse(failureOf(passes, value, site), [refuse(problem, site)]),
  );
}
