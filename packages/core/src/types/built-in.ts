import type { ScalarField } from '../fields/field.js';
import { isCardNumber, isEmail, isPhone, isUuid, urlCheck } from './text-formats.js';
import { writeIsoDay, writeIsoTime } from '../time/iso.js';
import {
  keepUnlessBlank,
  readCardNumber,
  readEmail,
  readIsoCode,
  readPhone,
  readUuid,
  tidyCode,
  tidyLine,
  tidyLines,
  tidyUrl,
  trim,
} from './typed-text.js';
import { isCountryCode, isCurrencyCode } from './iso-codes.js';
import { dateTimeReader, dayReader, readTime } from './typed-dates.js';
import { dateTimeCast, dayCast, dayOfDefault, timeCast, timeOfDefault, toDate } from './dates.js';
import { readTypedBoolean } from './typed-boolean.js';
import { numberReader } from './typed-number.js';
import { Problem } from '../issues/problem.js';
import { isBoolean, isString, type Test } from '../runtime/checks.js';
import type { Reader } from '../runtime/conversion.js';
import type { Cast } from '../runtime/scalar.js';
import { call, type Planned } from '../support/call.js';
import { isPlainObject, snapshot } from '../support/objects.js';
import type { Behaviour } from './behaviour.js';
import type { TypeLayer } from './data-type.js';
import { currencyCast, scaleCast, withoutNegativeZero, withoutNoise } from './decimals.js';
import type { EnumValue } from './enum-options.js';
import { fileCast } from './files.js';
import { copyCast, objectCast, readJsonObject } from './objects.js';

type Gate = Behaviour['gates'][number];

function typeGate(expected: string, passes: Test): Gate {
  return (field) => ({ passes, problem: new Problem(field, 'type', { expected }) });
}

function formatGate(format: string, passes: Planned<Test>): Gate {
  return (field) => ({ passes, problem: new Problem(field, 'format', { format }) });
}

export const planObjectCast = (field: ScalarField): Planned<Cast> =>
  call(objectCast, new Problem(field, 'type', { expected: 'Object' }));

function planScale(field: ScalarField): Planned<Cast> | undefined {
  const { currencyField, validation } = field;
  // Nobody could mend a calculated value that was refused.
  const rounds = field.round ?? field.calculate !== undefined;
  if (validation.scale !== undefined) return call(scaleCast, field, validation.scale, rounds);
  return currencyField === undefined ? undefined : call(currencyCast, field, currencyField, rounds);
}

function planNumberReader(field: ScalarField): Planned<Reader> {
  const { type, currency, currencyField } = field;
  const expected = type.isA('Integer') ? 'Integer' : 'Number';
  return call(numberReader, field, { expected, isMoney: type.isA('Currency'), currency, currencyField });
}

/** In the decimal units that a desktop shows, and never rounded up past the limit. */
function writeSize(bytes: number): string {
  const power = Math.min(3, Math.floor((String(bytes).length - 1) / 3));
  return `${Math.floor((10 * bytes) / 1000 ** power) / 10} ${['B', 'kB', 'MB', 'GB'][power]}`;
}

function planFileCast(field: ScalarField): Planned<Cast> {
  const { maxSize = 0, accept } = field.validation;
  return call(fileCast, {
    maxSize,
    accept,
    notFile: new Problem(field, 'type', { expected: 'File' }),
    tooLarge: new Problem(field, 'max', { max: maxSize, unit: 'bytes', size: writeSize(maxSize) }),
    notAccepted: new Problem(field, 'format', { format: 'File', accept }),
  });
}

const writeJson = (value: unknown): string =>
  isPlainObject(value) || Array.isArray(value) ? JSON.stringify(value) : String(value);

export const BASIC_BEHAVIOUR: Behaviour = {
  gates: [],
  write: String,
  tidy: trim,
};

export interface BuiltInType extends TypeLayer {
  readonly base?: string;
}

const text: BuiltInType = { base: 'String' };
const formatted = (name: string, passes: Test, read?: (typed: string) => string): BuiltInType => ({
  base: 'String',
  behaviour: { gates: [formatGate(name, passes)], tidy: tidyCode, reader: read && (() => read) },
});
const options = (values: Readonly<Record<string, EnumValue>>): TypeLayer['enumValues'] =>
  snapshot(Object.entries(values).map(([label, value]) => ({ label, value })));

/** Each type comes after its base. */
export const BUILT_IN_TYPES: Readonly<Record<string, BuiltInType>> = {
  Any: { behaviour: { cast: (field) => call(copyCast, field), write: writeJson, tidy: keepUnlessBlank } },
  String: {
    behaviour: {
      gates: [typeGate('String', isString)],
      measure: 'length',
      tidy: tidyLine,
    },
  },
  Number: {
    behaviour: {
      gates: [typeGate('Number', Number.isFinite)],
      measure: 'number',
      cast: planScale,
      finish: withoutNegativeZero,
      tidy: tidyCode,
      reader: planNumberReader,
    },
  },
  Boolean: {
    behaviour: {
      gates: [typeGate('Boolean', isBoolean)],
      tidy: tidyCode,
      reader: () => readTypedBoolean,
    },
  },
  Object: {
    behaviour: {
      cast: planObjectCast,
      write: writeJson,
      reader: () => readJsonObject,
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
      gates: [(field) => formatGate('Url', call(urlCheck, field.validation.protocols))(field)],
      tidy: tidyUrl,
    },
  },
  Phone: formatted('Phone', isPhone, readPhone),
  CreditCardNumber: formatted('CreditCardNumber', isCardNumber, readCardNumber),
  Uuid: formatted('Uuid', isUuid, readUuid),
  CurrencyCode: formatted('CurrencyCode', isCurrencyCode, readIsoCode),
  Country: formatted('Country', isCountryCode, readIsoCode),

  Integer: { base: 'Number', behaviour: { gates: [typeGate('Integer', Number.isSafeInteger)] } },
  Decimal: { base: 'Number', behaviour: { cast: (field) => planScale(field) ?? withoutNoise } },
  Currency: { base: 'Number' },

  DateTime: {
    base: 'Object',
    jsType: 'Date',
    behaviour: {
      measure: 'time',
      cast: (field) => call(dateTimeCast, field),
      finish: toDate,
      write: (date: Date) => date.toISOString(),
      tidy: tidyCode,
      reader: (field) => call(dateTimeReader, field),
    },
  },
  Date: {
    base: 'DateTime',
    behaviour: {
      cast: (field) => call(dayCast, field),
      write: writeIsoDay,
      reader: (field) => call(dayReader, field),
      fromDefault: dayOfDefault,
    },
  },
  Time: {
    base: 'DateTime',
    behaviour: {
      cast: (field) => call(timeCast, field),
      write: writeIsoTime,
      reader: () => readTime,
      fromDefault: timeOfDefault,
    },
  },

  File: {
    base: 'Object',
    behaviour: { cast: planFileCast, write: ({ name }: { name: string }) => name },
    props: { validation: { maxSize: 25_000_000 } },
  },
  Image: {
    base: 'File',
    // An SVG file is a document that can run scripts.
    props: { validation: { accept: ['image/png', 'image/jpeg', 'image/gif', 'image/webp', 'image/avif'] } },
  },

  YesNo: { base: 'Boolean', enumValues: options({ Yes: true, No: false }) },
  OnOff: {
    base: 'Boolean',
    enumValues: options({ On: true, Off: false }),
    props: { ui: { presentation: 'toggle' } },
  },
  Sex: { base: 'String', enumValues: options({ Male: 'M', Female: 'F' }) },
};
