import { compileValue, type DataRecord, type IssueCode, type MessageParams } from 'omnischema';
import { memoize } from 'omnischema/fields';
import type { JsonType, Keywords, Node } from '../read/node.js';
import { formatTest, hintedField } from '../read/formats.js';
import { countCodePoints, isObject, isSameValue, keysOf, type Kind, multipleTest } from '../values.js';

/** A test of a value by itself. The interpreter loops over them, and the generator unrolls them. */
export interface Assertion {
  /** Values of another kind pass. Without one, a failure makes the other assertions pointless. */
  readonly kind?: Kind;
  readonly passes: (value: never) => boolean;
  /** The same test as an expression, where a call would cost more than the test. */
  readonly inline?: ((value: string) => string) | undefined;
  readonly code: IssueCode;
  readonly params?: MessageParams;
}

interface TypeTest {
  readonly expected: string;
  readonly passes: (value: unknown) => boolean;
  readonly inline: (value: string) => string;
}

export const TYPE_TESTS: Readonly<Record<JsonType, TypeTest>> = {
  null: { expected: 'null', passes: (value) => value === null, inline: (value) => `${value} === null` },
  boolean: {
    expected: 'Boolean',
    passes: (value) => typeof value === 'boolean',
    inline: (value) => `typeof ${value} === 'boolean'`,
  },
  string: {
    expected: 'String',
    passes: (value) => typeof value === 'string',
    inline: (value) => `typeof ${value} === 'string'`,
  },
  integer: { expected: 'Integer', passes: Number.isInteger, inline: (value) => `Number.isInteger(${value})` },
  number: { expected: 'Number', passes: Number.isFinite, inline: (value) => `Number.isFinite(${value})` },
  array: { expected: 'list', passes: Array.isArray, inline: (value) => `Array.isArray(${value})` },
  object: {
    expected: 'Object',
    passes: isObject,
    inline: (value) =>
      `(typeof ${value} === 'object' && ${value} !== null && (${value}.constructor === Object || isObject(${value})))`,
  },
};

/** The core's names for formats, by which it words their issues. */
export const FORMAT_TYPES: Readonly<Record<string, string>> = {
  email: 'Email',
  'idn-email': 'Email',
  uri: 'Url',
  iri: 'Url',
  uuid: 'Uuid',
  date: 'Date',
  'date-time': 'DateTime',
};

const MOST_INLINE_VALUES = 12;
const isComposite = (value: unknown): boolean => typeof value === 'object' && value !== null;
const hasLiteral = (value: unknown): boolean =>
  value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

function typeAssertion(types: readonly JsonType[]): Assertion {
  const tests = types.map((type) => TYPE_TESTS[type]);
  const [named, ...others] = tests.filter((test) => test !== TYPE_TESTS.null || tests.length === 1);
  return {
    passes: (value) => tests.some(({ passes }) => passes(value)),
    inline: (value) => tests.map(({ inline }) => inline(value)).join(' || ') || 'false',
    code: named ? 'type' : 'rule',
    ...(named && { params: { expected: others.length > 0 ? types.join(' or ') : named.expected } }),
  };
}

function valuesAssertion(values: readonly unknown[]): Assertion {
  const simple = new Set(values);
  const composite = values.filter(isComposite);
  const isShort = values.length <= MOST_INLINE_VALUES && values.every(hasLiteral);
  const options = values.map((value) => (typeof value === 'string' ? value : JSON.stringify(value)));
  return {
    passes: (value) =>
      isComposite(value) ? composite.some((expected) => isSameValue(expected, value)) : simple.has(value),
    inline: isShort
      ? (value) =>
          values.map((expected) => `${value} === ${JSON.stringify(expected)}`).join(' || ') || 'false'
      : undefined,
    ...(values.length > 0 ? { code: 'enum', params: { options } } : { code: 'rule' }),
  };
}

function boundAssertion(code: 'min' | 'max', bound: number, exclusive: boolean): Assertion {
  const isMin = code === 'min';
  return {
    kind: 'number',
    passes: (value: number) => (isMin ? value > bound : value < bound) || (!exclusive && value === bound),
    inline: (value) => `${value} ${isMin ? '>' : '<'}${exclusive ? '' : '='} ${bound}`,
    code,
    params: { [code]: bound, ...(exclusive && { exclusive }) },
  };
}

/** A code point takes one or two units, so `length` alone settles nearly every case. */
function lengthAssertion(code: 'min' | 'max', bound: number): Assertion {
  const [sign, sure] = code === 'min' ? ['>=', 2 * bound - 1] : ['<=', bound];
  return {
    kind: 'string',
    passes:
      code === 'min'
        ? (text: string) => text.length >= sure || countCodePoints(text) >= bound
        : (text: string) => text.length <= sure || countCodePoints(text) <= bound,
    inline: (text) => `${text}.length ${sign} ${sure} || countCodePoints(${text}) ${sign} ${bound}`,
    code,
    params: { [code]: bound, unit: 'characters' },
  };
}

function sizeAssertion(kind: 'array' | 'object', code: 'min' | 'max', bound: number): Assertion {
  const sizeOf = (value: unknown[] | DataRecord): number =>
    (Array.isArray(value) ? value : keysOf(value)).length;
  return {
    kind,
    passes: (value) => (code === 'min' ? sizeOf(value) >= bound : sizeOf(value) <= bound),
    inline:
      kind === 'array' ? (list) => `${list}.length ${code === 'min' ? '>=' : '<='} ${bound}` : undefined,
    code,
    params: { [code]: bound, unit: 'items' },
  };
}

/** The checks of an exported type that the standard keywords could not carry, such as a card's check digit. */
function hintAssertion(hints: NonNullable<Keywords['hints']>): Assertion | undefined {
  const field = hintedField(hints);
  if (!field) return undefined;
  const parser = compileValue({ ...field, required: false, nullable: true }).with({ jit: false });
  const params = { format: field.type.name };
  const { scale } = parser.root.validation;
  return {
    passes: (value) => parser.is(value),
    ...(scale ? { code: 'scale', params: { scale } } : { code: 'format', params }),
  };
}

type Builders = { [Name in keyof Keywords]: (given: NonNullable<Keywords[Name]>) => Assertion | undefined };

const BUILDERS: Builders = {
  types: typeAssertion,
  values: valuesAssertion,
  minimum: (bound) => boundAssertion('min', bound, false),
  maximum: (bound) => boundAssertion('max', bound, false),
  exclusiveMinimum: (bound) => boundAssertion('min', bound, true),
  exclusiveMaximum: (bound) => boundAssertion('max', bound, true),
  multipleOf: (step) => ({
    kind: 'number',
    passes: multipleTest(step),
    code: 'scale',
    params: { multipleOf: step },
  }),
  minLength: (bound) => lengthAssertion('min', bound),
  maxLength: (bound) => lengthAssertion('max', bound),
  pattern: (pattern) => ({
    kind: 'string',
    passes: (text: string) => pattern.test(text),
    code: 'pattern',
    params: { pattern: pattern.source },
  }),
  format: (name) => ({
    kind: 'string',
    passes: formatTest(name) as Assertion['passes'],
    code: 'format',
    params: { format: FORMAT_TYPES[name] ?? name },
  }),
  minItems: (bound) => sizeAssertion('array', 'min', bound),
  maxItems: (bound) => sizeAssertion('array', 'max', bound),
  minProperties: (bound) => sizeAssertion('object', 'min', bound),
  maxProperties: (bound) => sizeAssertion('object', 'max', bound),
  hints: hintAssertion,
};

export const assertionsOf: (node: Node) => readonly Assertion[] = memoize(({ keywords }: Node) =>
  Object.entries(keywords).flatMap(
    ([keyword, given]) => BUILDERS[keyword as keyof Keywords]?.(given as never) ?? [],
  ),
);
