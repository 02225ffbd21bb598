import { getOwn, isPlainObject } from 'omnischema';
import type { JsonSchema } from '../json.js';
import { copyValue, TOO_DEEP } from '../values.js';
import type { Dialect } from './dialect.js';
import type { Node } from './node.js';
import { DEEPEST_SCHEMA, refuseSchema } from './refuse.js';

/** Gives the node of the subschema that stands under some keys. */
export type Descend = (schema: unknown, ...keys: (string | number)[]) => Node;

export const isTextList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

/** Reads the keywords of one schema. An absent one gives `undefined`; a malformed one is refused. */
export class KeywordReader {
  readonly schema: JsonSchema;
  readonly dialect: Dialect;
  readonly descend: Descend;
  readonly #location: string;

  constructor(schema: JsonSchema, dialect: Dialect, location: string, descend: Descend) {
    this.schema = schema;
    this.dialect = dialect;
    this.descend = descend;
    this.#location = location;
  }

  refuse(keyword: string, expected: string): never {
    return refuseSchema(`${this.#location}/${keyword}`, `"${keyword}" must be ${expected}.`);
  }

  read<Value>(keyword: string, expected: string, isValid: (value: unknown) => boolean): Value | undefined {
    const value = getOwn(this.schema, keyword);
    return value === undefined || isValid(value) ? (value as Value) : this.refuse(keyword, expected);
  }

  text(keyword: string): string | undefined {
    return this.read(keyword, 'text', (value) => typeof value === 'string');
  }

  number(keyword: string): number | undefined {
    return this.read(keyword, 'a number', Number.isFinite);
  }

  count(keyword: string): number | undefined {
    return this.read(
      keyword,
      'a whole number, 0 or more',
      (value) => Number.isInteger(value) && Number(value) >= 0,
    );
  }

  /** A copy of any JSON value, which the caller can then no longer change. */
  data(keyword: string): unknown {
    try {
      return copyValue(getOwn(this.schema, keyword), DEEPEST_SCHEMA);
    } catch (error) {
      if (error !== TOO_DEEP) throw error;
      return this.refuse(keyword, `nested at most ${DEEPEST_SCHEMA} deep`);
    }
  }

  pattern(source: string, keyword: string): RegExp {
    for (const flags of ['u', '']) {
      try {
        return new RegExp(source, flags);
      } catch {
        // Unicode mode refuses harmless escapes such as "\-", which many schemas hold.
      }
    }
    return this.refuse(keyword, `a valid regular expression, which ${JSON.stringify(source)} is not`);
  }

  subschema(keyword: string): Node | undefined {
    const schema = getOwn(this.schema, keyword);
    return schema === undefined ? undefined : this.descend(schema, keyword);
  }

  subschemas(keyword: string, least = 1): Node[] | undefined {
    const isValid = (value: unknown): boolean => Array.isArray(value) && value.length >= least;
    const schemas = this.read<unknown[]>(
      keyword,
      `a list of ${least > 0 ? 'one or more ' : ''}schemas`,
      isValid,
    );
    return schemas && Array.from(schemas, (schema, index) => this.descend(schema, keyword, index));
  }

  entries(keyword: string): [string, unknown][] | undefined {
    const named = this.read<JsonSchema>(keyword, 'an object', isPlainObject);
    return named && Object.entries(named);
  }

  namedSubschemas(keyword: string): [string, Node][] | undefined {
    return this.entries(keyword)?.map(([name, schema]) => [name, this.descend(schema, keyword, name)]);
  }
}
