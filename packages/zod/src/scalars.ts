import type { EnumValue, FieldDefinition, ValidationProps } from 'omnischema';
import { type CheckDefinition, checksOf, defOf, type ZodNode } from './internals.js';

/** A field that takes every value that a Zod schema gives. */
export interface Description {
  readonly definition: FieldDefinition;
  /** It takes nothing else, so Zod need not be asked. */
  readonly isExact: boolean;
}

/** Before this version Zod counted the length of text in UTF-16 units. */
const FIRST_MINOR_WITH_CODE_POINTS = 6;
const FORMAT_TYPES: Readonly<Record<string, string>> = {
  email: 'Email',
  url: 'Url',
  uuid: 'Uuid',
  guid: 'Uuid',
};
const INTEGER_FORMATS = new Set<unknown>(['safeint', 'int32', 'uint32']);
const TEXT_CHANGES: Readonly<Record<string, string>> = {
  trim: 'trim',
  toLowerCase: 'lowercase',
  toUpperCase: 'uppercase',
};
/** `.trim()` and its like leave nothing in a schema but their function. */
const TEXT_CHANGE = /^\(?(\w+)\)?\s*=>\s*\1\.(trim|toLowerCase|toUpperCase)\(\)$/;

const definitionsOf = (node: ZodNode): CheckDefinition[] => checksOf(node).map((check) => check._zod.def);
const isOverwrite = ({ check }: CheckDefinition): boolean => check === 'overwrite';
const isLength = ({ check }: CheckDefinition): boolean => /^(?:m(?:in|ax)_length|length_equals)$/.test(check);

/** Only the checks after the last change of the value say what the result is like. */
export function finalChecks(node: ZodNode): CheckDefinition[] {
  const checks = definitionsOf(node);
  return checks.slice(checks.findLastIndex(isOverwrite) + 1);
}

function tightest(pick: (...values: number[]) => number, values: (number | undefined)[]): number | undefined {
  const given = values.filter((value) => value !== undefined);
  return given.length > 0 ? pick(...given) : undefined;
}

export function lengthBounds(checks: readonly CheckDefinition[]): { min?: number; max?: number } {
  const lengths = checks.filter(isLength);
  const min = tightest(
    Math.max,
    lengths.map(({ minimum, length }) => minimum ?? length),
  );
  const max = tightest(
    Math.min,
    lengths.map(({ maximum, length }) => maximum ?? length),
  );
  return { ...(min && { min }), ...(max !== undefined && { max }) };
}

/** The schema has no message of its own, and no check but those that `isCarried`. */
export function hasOnly(node: ZodNode, isCarried: (check: CheckDefinition) => boolean): boolean {
  const { error, coerce } = defOf(node);
  return !error && !coerce && definitionsOf(node).every((check) => !check.error && isCarried(check));
}

export const hasOnlyLengths = (node: ZodNode): boolean => hasOnly(node, isLength);

function describeText(node: ZodNode): Description {
  const all = definitionsOf(node);
  const checks = finalChecks(node);
  const changes = all
    .slice(0, all.length - checks.length)
    .map(({ tx }) => TEXT_CHANGES[TEXT_CHANGE.exec(String(tx))?.[2] ?? '']);
  // The core trims first, changes the case once, and checks last.
  const hasPlainChanges = changes.every(Boolean) && changes.filter((name) => name !== 'trim').length < 2;
  const type = checks.map(({ format }) => FORMAT_TYPES[format ?? '']).find(Boolean) ?? 'String';
  const pattern = checks.flatMap((check) =>
    check.pattern && !FORMAT_TYPES[check.format ?? ''] && !/[gy]/.test(check.pattern.flags)
      ? [check.pattern]
      : [],
  );
  const countsAlike = node._zod.version.minor >= FIRST_MINOR_WITH_CODE_POINTS;
  const { min, max } = lengthBounds(checks);
  return {
    definition: {
      type,
      ...(hasPlainChanges && Object.fromEntries(changes.map((name) => [name, true]))),
      validation: { min: countsAlike || !min ? min : Math.ceil(min / 2), max, pattern },
    },
    isExact:
      hasPlainChanges &&
      hasOnly(
        node,
        (check) =>
          isOverwrite(check) ||
          (isLength(check) && countsAlike) ||
          (check.format === 'regex' && pattern.includes(check.pattern as RegExp)),
      ),
  };
}

const isBound = ({ check }: CheckDefinition): boolean => check === 'greater_than' || check === 'less_than';

/** Among whole numbers, an exclusive bound is the inclusive one beside it. */
function valueBounds(checks: readonly CheckDefinition[], isWhole: boolean): { min?: number; max?: number } {
  const bounds = (name: string, sign: number): number[] =>
    checks
      .filter(({ check, value }) => check === name && Number.isFinite(Number(value)))
      .map(({ value, inclusive }) => {
        const bound = sign * Number(value);
        return sign * (isWhole ? (inclusive ? Math.ceil(bound) : Math.floor(bound) + 1) : bound) + 0;
      });
  return {
    min: tightest(Math.max, bounds('greater_than', 1)),
    max: tightest(Math.min, bounds('less_than', -1)),
  };
}

function describeNumber(node: ZodNode): Description {
  const checks = finalChecks(node);
  const isWhole = checks.some(({ format }) => INTEGER_FORMATS.has(format));
  return {
    definition: { type: isWhole ? 'Integer' : 'Number', validation: valueBounds(checks, isWhole) },
    isExact: hasOnly(node, (check) =>
      isBound(check)
        ? Number.isFinite(check.value) && (isWhole || !!check.inclusive)
        : check.format === 'safeint',
    ),
  };
}

function describeDate(node: ZodNode): Description {
  const { min, max } = valueBounds(finalChecks(node), true);
  const validation: ValidationProps = {
    min: min === undefined ? min : new Date(min),
    max: max === undefined ? max : new Date(max),
  };
  return { definition: { type: 'DateTime', validation }, isExact: hasOnly(node, isBound) };
}

/** An enum, a literal or a union of them, if its values are of one type. */
export function describeOptions(node: ZodNode): Description | undefined {
  const values = [...(node._zod.values ?? [])].filter((value) => value !== null && value !== undefined);
  const isOfOneType = ['string', 'number', 'boolean'].some((type) =>
    values.every((value) => typeof value === type),
  );
  if (values.length === 0 || !isOfOneType) return undefined;
  const { type } = defOf(node);
  return {
    definition: { enum: (values as EnumValue[]).map((value) => ({ label: String(value), value })) },
    isExact: type !== 'union' && hasOnly(node, () => false),
  };
}

export const SCALARS: Readonly<Record<string, (node: ZodNode) => Description | undefined>> = {
  string: describeText,
  number: describeNumber,
  date: describeDate,
  boolean: (node) => ({ definition: { type: 'Boolean' }, isExact: hasOnly(node, () => false) }),
  enum: describeOptions,
  literal: describeOptions,
  template_literal: ({ _zod: { pattern } }) => ({
    definition: { type: 'String', validation: { pattern } },
    isExact: false,
  }),
};
