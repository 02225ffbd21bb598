import type { ScalarField } from '../fields/field.js';
import type { FieldProps } from '../fields/spec.js';
import { Problem } from '../issues/problem.js';
import { copyData, isPlainObject, TOO_DEEP } from '../support/objects.js';
import type { Behaviour, Cast, Check } from './behaviour.js';
import { dateTime, day, time } from './dates.js';
import { castDecimal, castNumber, withoutNegativeZero } from './decimals.js';
import { countryCodes, currencyCodes } from './iso-codes.js';
import { isCardNumber, isEmail, isPhone, isUuid, urlCheck } from './text-formats.js';
import { readTypedBoolean } from './typed-boolean.js';
import { numberReader } from './typed-number.js';
import { readEmail, tidyCode, tidyLine, tidyLines, tidyUrl } from './typed-text.js';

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

const writeJson = (value: unknown): string =>
  isPlainObject(value) || Array.isArray(value) ? JSON.stringify(value) : String(value);
const trim = (text: string): string => text.trim();
const keepUnlessBlank = (text: string): string => text.trim() && text;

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
  readonly yieldsName?: boolean;
}

const capitalise = (code: string): string => (/^[a-z]+$/i.test(code) ? code.toUpperCase() : code);

const text: BuiltInType = { base: 'String' };
const formatted = (name: string, passes: Check['passes'], read?: (typed: string) => string): BuiltInType => ({
  base: 'String',
  behaviour: { gates: [formatGate(name, passes)], tidy: tidyCode, reader: read && (() => read) },
});
const listed = (name: string, codes: () => readonly string[]): BuiltInType => ({
  ...formatted(name, (code: string) => codes().includes(code), capitalise),
  yieldsName: true,
});

/** Each type comes after its base. */
export const BUILT_IN_TYPES: Readonly<Record<string, BuiltInType>> = {
  Any: { behaviour: { cast: castCopy, write: writeJson, tidy: keepUnlessBlank } },
  String: {
    behaviour: {
      gates: [typeGate('String', (value) => typeof value === 'string')],
      measure: 'length',
      tidy: tidyLine,
    },
  },
  Number: {
    behaviour: {
      gates: [typeGate('Number', Number.isFinite)],
      measure: 'number',
      cast: castNumber,
      finish: withoutNegativeZero,
      tidy: tidyCode,
      reader: numberReader,
    },
  },
  Boolean: {
    behaviour: {
      gates: [typeGate('Boolean', (value) => typeof value === 'boolean')],
      tidy: tidyCode,
      reader: () => readTypedBoolean,
    },
  },
  Object: {
    behaviour: {
      cast: castObject,
      write: writeJson,
      reader: () => (typed) => (typed.startsWith('{') && tryReading(JSON.parse, typed)) || typed,
    },
  },

  Text: { base: 'String', behaviour: { tidy: tidyLines } },
  FullName: text,
  FirstName: text,
  LastName: text,
  StreetAddress: text,
  City: text,
  State: text,
  PostalCode: { base: 'String', behaviour: { tidy: tidyCode } },
  Password: { base: 'String', props: { traits: { secret: true } } },
  Email: { ...formatted('Email', isEmail, readEmail), props: { traits: { caseInsensitive: true } } },
  Url: {
    base: 'String',
    behaviour: {
      gates: [(field) => formatGate('Url', urlCheck(field.validation.protocols))(field)],
      tidy: tidyUrl,
    },
  },
  Phone: formatted('Phone', isPhone, (typed) => typed.replace(/^tel: ?/i, '').replace(/\s/g, ' ')),
  CreditCardNumber: formatted('CreditCardNumber', isCardNumber, (typed) => typed.replace(/[\s.-]/g, '')),
  Uuid: formatted('Uuid', isUuid, (typed) => typed.replace(/^urn:uuid:|^\{(.*)\}$/i, '$1')),
  CurrencyCode: listed('CurrencyCode', currencyCodes),
  Country: listed('Country', countryCodes),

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
