import type { ObjectSchema, ValidationResult } from 'joi';
import get from 'lodash/get.js';
import unset from 'lodash/unset.js';
import { isPlainObject, type Schema, setOwn } from 'omnischema';
import { DEPTH_CEILING } from 'omnischema/fields';
import { toJoi } from './to-joi.js';

/** A copy without certain keys at any depth. A part that is reached twice is copied once. The core refuses what is too deep. */
function without(
  keys: readonly string[],
  value: unknown,
  copies = new Map<unknown, object>(),
  depth = 0,
): unknown {
  if (depth > DEPTH_CEILING || !(Array.isArray(value) || isPlainObject(value))) return value;
  const known = copies.get(value);
  if (known) return known;
  const copy = Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  for (const [key, member] of Object.entries(value)) {
    if (Array.isArray(value) || !keys.includes(key))
      setOwn(copy, key, without(keys, member, copies, depth + 1));
  }
  return copy;
}

function isDocument(value: unknown): boolean {
  const { toObject, toJSON } = Object(value) as { toObject?: unknown; toJSON?: unknown };
  return !isPlainObject(value) && (typeof toObject === 'function' || typeof toJSON === 'function');
}

/**
 * The declared fields of a database document, hidden ones included, so that a view can refuse those. What a database
 * adds is no fault of the document's: keys of its own, and `null` or an empty list where a field has no value.
 */
function dataOf(document: unknown, schema: Schema<unknown>): object {
  const data = (schema.whole ?? schema).sanitize(document) as object;
  for (const { code, path } of schema.whole ? (schema.safeParse(data).issues ?? []) : []) {
    if (code === 'unknown' && [get(data, path) ?? []].flat().length === 0) unset(data, path);
  }
  return data;
}

/** What the classic `getValidator` returns. */
export class Validator<Output> {
  /** Why the last record was refused, a line for each issue with its field's path; `undefined` if it passed. */
  lastError: string | undefined;
  readonly #schema: Schema<Output>;
  readonly #joi: ObjectSchema<Output>;

  /** @internal */
  constructor(schema: Schema<Output>) {
    this.#schema = schema;
    this.#joi = toJoi(schema);
  }

  /** The converted record, less `ignoreKeys` at every depth. A bad record throws Joi's `ValidationError`. */
  validate(record: unknown, ignoreKeys?: string | readonly string[]): Output {
    const { value, error } = this.#check(record, ignoreKeys);
    if (error) throw error;
    return value;
  }

  /** As `validate`, but a bad record gives `false`. */
  isValid(record: unknown, ignoreKeys?: string | readonly string[]): Output | false {
    const { value, error } = this.#check(record, ignoreKeys);
    return error ? false : value;
  }

  #check(record: unknown, ignoreKeys: string | readonly string[] | undefined): ValidationResult<Output> {
    const data = isDocument(record) ? dataOf(record, this.#schema) : record;
    const result = this.#joi.validate(without([ignoreKeys ?? []].flat(), data), { abortEarly: false });
    const lines = result.error?.details.map(({ path, message }) =>
      path.length > 0 ? `${path.join('.')}: ${message}` : message,
    );
    this.lastError = lines?.join('\n');
    if (result.error) result.error.message = this.lastError as string;
    return result;
  }
}
