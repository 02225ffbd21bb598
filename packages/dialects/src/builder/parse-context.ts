import {
  type DataRecord,
  getOwn,
  isPlainObject,
  type ParseResult,
  type PathKey,
  ValidationError,
} from 'omnischema';
import { ownRegistry } from '../support/native-types.js';
import type { ModelType } from './model-type.js';

/** An error or a warning. The path is dotted, and empty for the whole value. */
export interface ModelMessage {
  path: string;
  msg: string;
}

const isContainer = (value: unknown): value is object => Array.isArray(value) || isPlainObject(value);

function describeConversion(converted: unknown): string {
  if (converted === undefined) return 'Blank text was read as no value.';
  if (Array.isArray(converted)) return 'A lone value was read as a list of one.';
  if (typeof converted === 'string') return 'The text was tidied.';
  return `The value was converted to ${converted instanceof Date ? 'a date' : `a ${typeof converted}`}.`;
}

/** One warning for each place where a converted copy differs from what was given. */
function conversions(given: unknown, converted: unknown, path: PathKey[]): ModelMessage[] {
  const isWrapped = Array.isArray(converted) && !Array.isArray(given);
  if (isContainer(converted) && typeof given === 'object' && given !== null && !isWrapped) {
    return Object.entries(given).flatMap(([key, member]) =>
      conversions(member, getOwn(converted, key), [...path, key]),
    );
  }
  const isSame = Object.is(given, converted) || (given instanceof Date && !isWrapped);
  return isSame ? [] : [{ path: path.join('.'), msg: describeConversion(converted) }];
}

/** A value with the type that it should have, and what the last check of it found. */
export class ParseContext {
  /** Also read what people type, such as `'3'` for a number. Each conversion is a warning. */
  allowConversion = false;
  errors: ModelMessage[] = [];
  warnings: ModelMessage[] = [];
  readonly #value: unknown;
  readonly #type: ModelType;

  /** @internal */
  constructor(value: unknown, type: ModelType) {
    this.#value = value;
    this.#type = type;
  }

  /** The errors, then the warnings. */
  get messages(): ModelMessage[] {
    return [...this.errors, ...this.warnings];
  }

  validate(): boolean {
    return this.#check().success;
  }

  /** A parsed copy of the value, or `undefined` if there are errors. */
  parse(): unknown {
    return this.#check().data;
  }

  #check(): ParseResult<unknown> {
    const result = this.#type.omni.safeParse(this.#value, { convert: this.allowConversion });
    this.errors = (result.issues ?? []).map(({ path, message }) => ({ path: path.join('.'), msg: message }));
    this.warnings = this.allowConversion ? this.#conversions() : [];
    return result;
  }

  #conversions(): ModelMessage[] {
    // Only a record has `convert`, and the value may be of any type.
    const holder = ownRegistry.compile({ value: this.#type.toField() });
    try {
      const { value }: DataRecord = holder.convert({ value: this.#value });
      return conversions(this.#value, value, []);
    } catch (error) {
      // A value too deep to convert is already among the errors.
      if (error instanceof ValidationError) return [];
      throw error;
    }
  }
}
