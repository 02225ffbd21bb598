import type { ScalarField } from '../fields/field.js';
import type { FieldProps } from '../fields/spec.js';
import { Problem } from '../issues/problem.js';
import { copyData, isPlainObject, TOO_DEEP } from '../support/objects.js';
import type { Behaviour, Cast, Check } from './behaviour.js';
import { dateTime, day, time } from './dates.js';
import { castDecimal, castNumber, withoutNegativeZero } from './decimals.js';
import { isCardNumber, isEmail, isPhone, isUuid, urlCheck } from './text-formats.js';
import { readTypedNumber } from './typed-number.js';

type Gate = (field: ScalarField) => Check;

function typeGate(expected: string, passes: Check['passes']): Gate {
  return (field) => ({ passes, problem: new Problem(field, 'type', { expected }) });
}

function formatGate(format: string, passes: Check['passes']): Gate {
  return (field) => ({ passes, problem: new Problem(field, 'format', { format }) });
}

function isInstanceOf(value: unknown, className: string): boolean {
  if (Object(value) !== value && typeof value !== 'bigint') return false;
  for (let proto = Object.getPrototypeOf(value); proto !== null; proto = Object.getPrototypeOf(proto)) {
    if (proto.constructor?.name === className)
      return !(value instanceof Date && Number.isNaN(value.getTime()));
  }
  return false;
}

function castCopy(field: ScalarField): Cast {
  return (value: unknown, run, depth) => {
    const copy = copyData(value, run.maxDepth - depth);
    return copy === TOO_DEEP ? run.tooDeep(field) : copy;
  };
}

/** Instances cannot travel as JSON, so a type that names a class also takes the text its `fromString` reads. */
function castObject(field: ScalarField): Cast {
  const { jsType, fromString } = field.definition;
  const wrongType = new Problem(field, 'type', { expected: jsType });
  const copy = castCopy(field);
  if (jsType === 'Object')
    return (value, run, depth) => (isPlainObject(value) ? copy(value, run, depth) : wrongType);
  return (given: unknown, run, depth) => {
    const value = typeof given === 'string' && fromString ? tryReading(fromString, given) : given;
    return isInstanceOf(value, jsType) ? copy(value as never, run, depth) : wrongType;
  };
}

/** What `read` makes of the text, or `undefined` if it throws. */
export function tryReading(read: (text: string) => unknown, text: string): unknown {
  try {
    return read(text);
  } catch {
    return undefined;
  }
}

const unifyLineEnds = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);
const writeJson = (value: unknown): string =>
  isPlainObject(value) || Array.isArray(value) ? JSON.stringify(value) : String(value);
const trim = (text: string): string => text.trim();
const keepUnlessBlank = (text: string): string => text.trim() && text;

const BOOLEANS = new Map(
  ['true', 'false', 'yes', 'no', 'on', 'off', '1', '0'].map((word, index) => [word, index % 2 === 0]),
);

export const BASIC_BEHAVIOUR: Behaviour = {
  gates: [],
  write: String,
  tidy: trim,
};

export interface BuiltInType {
  readonly base?: string;
  readonly behaviour?: Partial<Behaviour>;
  readonly jsType?: string;
  readonly props?: FieldProps;
  readonly options?: string;
}

const text: BuiltInType = { base: 'String' };
const formatted = (name: string, passes: Check['passes'], more?: Partial<Behaviour>): BuiltInType => ({
  base: 'String',
  behaviour: { gates: [formatGate(name, passes)], tidy: trim, ...more },
});

/** Each type comes after its base. */
export const BUILT_IN_TYPES: Readonly<Record<string, BuiltInType>> = {
  Any: { behaviour: { cast: castCopy, write: writeJson, tidy: keepUnlessBlank } },
  String: {
    behaviour: {
      gates: [typeGate('String', (value) => typeof value === 'string')],
      measure: 'length',
      tidy: (typed) => unifyLineEnds(typed.trim()),
    },
  },
  Number: {
    behaviour: {
      gates: [typeGate('Number', Number.isFinite)],
      measure: 'number',
      cast: castNumber,
      finish: withoutNegativeZero,
      reader: (field) => (typed, options) => readTypedNumber(typed, options.locale, field.currency),
    },
  },
  Boolean: {
    behaviour: {
      gates: [typeGate('Boolean', (value) => typeof value === 'boolean')],
      reader: () => (typed) => BOOLEANS.get(typed) ?? BOOLEANS.get(typed.toLowerCase()) ?? typed,
    },
  },
  Object: {
    behaviour: {
      cast: castObject,
      write: writeJson,
      reader: () => (typed) => (typed.startsWith('{') && tryReading(JSON.parse, typed)) || typed,
    },
  },

  Text: { base: 'String', behaviour: { tidy: (typed) => unifyLineEnds(keepUnlessBlank(typed)) } },
  FullName: text,
  FirstName: text,
  LastName: text,
  StreetAddress: text,
  City: text,
  State: text,
  PostalCode: text,
  Password: { base: 'String', behaviour: { tidy: (typed) => typed, write: () => '' } },
  Email: formatted('Email', isEmail),
  Url: {
    base: 'String',
    behaviour: { gates: [(field) => formatGate('Url', urlCheck(field.validation.protocols))(field)] },
  },
  Phone: formatted('Phone', isPhone),
  CreditCardNumber: formatted('CreditCardNumber', isCardNumber, {
    reader: () => (typed) => typed.replace(/[\s-]/g, ''),
  }),
  Uuid: formatted('Uuid', isUuid),

  Integer: { base: 'Number', behaviour: { gates: [typeGate('Integer', Number.isSafeInteger)] } },
  Decimal: { base: 'Number', behaviour: { cast: castDecimal } },
  Currency: { base: 'Number' },

  DateTime: { base: 'Object', jsType: 'Date', behaviour: dateTime },
  Date: { base: 'DateTime', behaviour: day },
  Time: { base: 'DateTime', behaviour: time },

  YesNo: { base: 'Boolean', options: 'Yes:true|No:false' },
  OnOff: { base: 'Boolean', options: 'On:true|Off:false', props: { ui: { presentation: 'toggle' } } },
  Sex: { base: 'String', options: 'Male:M|Female:F' },
};
