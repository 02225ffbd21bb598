// The validators of a Mongoose path, as the core's checks and rules.
import get from 'lodash/get.js';
import type { SchemaType } from 'mongoose';
import type { DataRecord, RecordRule, ValueRule } from 'omnischema';
import { mongoose } from '../peer.js';

type Test = (this: unknown, value?: unknown) => unknown;
type Message = string | ((properties: DataRecord) => string) | undefined;

interface Validator extends DataRecord {
  readonly type?: string;
  readonly validator: Test | RegExp;
  readonly message: Message;
}

/** The document or subdocument that has a path. */
export interface Owner {
  readonly hasPath: (name: string) => boolean;
  readonly rules: RecordRule[];
  readonly note: (path: string, reason: string) => void;
}

const CODES: Readonly<Record<string, string>> = {
  required: 'required',
  min: 'min',
  minlength: 'min',
  max: 'max',
  maxlength: 'max',
  regexp: 'pattern',
  enum: 'enum',
};

function isBuiltIn(message: Message): boolean {
  const {
    general,
    String: text,
    Number: number,
    Date: date,
  } = mongoose.Error.messages as Record<string, object>;
  return [general, text, number, date].some((group) => Object.values(group ?? {}).includes(message));
}

function fill(message: Message, properties: DataRecord): string {
  if (typeof message === 'function') return message(properties);
  return String(message).replaceAll(/\{([A-Z]+)\}/g, (whole, name: string) =>
    name.toLowerCase() in properties ? String(properties[name.toLowerCase()]) : whole,
  );
}

export const usesThis = (given: unknown): boolean => /\bthis\b/.test(String(given));

/** A plain record has the paths of a document, and none of its methods. */
function worksOnRecords(test: unknown, owner: Owner): boolean {
  const names = Array.from(String(test).matchAll(/\bthis\b(?:\??\.([\w$]+))?/g), ([, name]) => name);
  return names.every((name) => name !== undefined && owner.hasPath(name));
}

/** As in Mongoose, a validator passes by returning nothing, and fails by throwing. */
function runValidator(given: Validator, path: string, value: unknown, record?: DataRecord): boolean | string {
  const { validator, message } = given;
  let reason: unknown;
  try {
    const result =
      validator instanceof RegExp ? validator.test(String(value)) : validator.call(record, value);
    // The core refuses a promise, with an error that says so.
    if (result instanceof Promise) return result as never;
    if (result === undefined || result) return true;
  } catch (error) {
    reason = error;
  }
  if (!isBuiltIn(message)) return fill(message, { ...given, path, value, reason });
  return reason instanceof Error ? reason.message : false;
}

/** Adds a validator that looks at other paths to its owner's rules, or else gives it as a rule of the field. */
function carry(given: Validator, { path }: SchemaType, owner: Owner, isItem: boolean): ValueRule[] {
  const { validator } = given;
  if (validator.constructor.name === 'AsyncFunction') owner.note(path, 'an async validator');
  else if (!usesThis(validator)) return [(value) => runValidator(given, path, value)];
  else if (isItem || !worksOnRecords(validator, owner))
    owner.note(path, 'a validator that needs a Mongoose document');
  else {
    owner.rules.push((record: DataRecord) => {
      const value: unknown = get(record, path);
      const result = value === undefined || runValidator(given, path, value, record);
      return result === true || { path, message: result || '' };
    });
  }
  return [];
}

function requiredBy(type: SchemaType, owner: Owner, message: string | undefined): boolean {
  const {
    path,
    isRequired,
    originalRequiredValue: condition,
  } = type as SchemaType & { originalRequiredValue?: unknown };
  if (!isRequired || typeof condition !== 'function') return isRequired === true;
  if (!worksOnRecords(condition, owner)) owner.note(path, 'a "required" that needs a Mongoose document');
  else {
    owner.rules.push((record: DataRecord) => {
      const hasValue = ![undefined, null, ''].includes(get(record, path) as never);
      return (
        hasValue || !(condition as Test).call(record) || { path, message: message ?? `${path} is required.` }
      );
    });
  }
  return false;
}

/** `match` lets empty text pass. */
const orEmpty = ({ source, flags }: RegExp): RegExp => new RegExp(`(?<![^])(?![^])|${source}`, flags);

export interface Checks {
  readonly isRequired: boolean;
  readonly options: readonly unknown[] | undefined;
  readonly validation: DataRecord;
}

export function checksOf(type: SchemaType, owner: Owner, isItem: boolean): Checks {
  const { path } = type;
  const validation: DataRecord = {};
  const messages: Record<string, string> = {};
  const [rules, patterns]: [ValueRule[], RegExp[]] = [[], []];
  let options: readonly unknown[] | undefined;
  for (const given of type.validators as unknown as Validator[]) {
    const { type: kind = '', message } = given;
    const code = CODES[kind];
    if (!code || typeof given[kind] === 'function') {
      rules.push(...carry(given, type, owner, isItem));
      continue;
    }
    const quotesValue = typeof message === 'function' || /\{(?:VALUE|LENGTH)\}/.test(String(message));
    if (!isBuiltIn(message) && quotesValue) owner.note(path, 'a message that depends on the value');
    else if (!isBuiltIn(message)) messages[code] = fill(message, { ...given, path });
    if (code === 'enum') options = given.enumValues as unknown[];
    else if (code === 'pattern' && given.regexp) patterns.push(given.regexp as RegExp);
    else if (code === 'min' || code === 'max')
      validation[code] = type.instance === 'Date' ? type.cast(given[kind]) : given[kind];
  }
  const isRequired = requiredBy(type, owner, messages.required);
  const pattern = patterns.map((each) => (isRequired || each.test('') ? each : orEmpty(each)));
  return {
    isRequired,
    options: options?.filter((value) => value !== null),
    validation: {
      ...validation,
      ...(pattern.length > 0 && { pattern }),
      ...(rules.length > 0 && { rules }),
      ...(Object.keys(messages).length > 0 && { message: messages }),
    },
  };
}
