import type { AnySchema, Schema as JoiSchema, ObjectSchema } from 'joi';
import { compileValue, type Field, type ParseOptions, type Parser, Schema, ValueSchema } from 'omnischema';
import { isEmbedded, memoize } from 'omnischema/fields';
import { describeField, joiTypeOf } from './describe.js';
import { coreBackedSchema } from './extension.js';

/** What Joi settles before any check runs, which matters when a key is used by itself. */
function withFlags(schema: JoiSchema, field: Field, parser: Parser): JoiSchema {
  let flagged = field.label === '' ? schema : schema.label(field.label);
  if (field.description) flagged = flagged.description(field.description);
  if (field.when || field.calculate || field.confirms !== undefined) return flagged;
  if (typeof field.default === 'function') return flagged.default(() => parser.parse(undefined));
  const { success, data } = parser.safeParse(undefined);
  return !success ? flagged.required() : data === undefined ? flagged : flagged.default(data as never);
}

/** Makes the Joi schemas of one entity's fields, each once. */
class Converter {
  readonly #options: ParseOptions;
  readonly #key = memoize((field: Field): JoiSchema => {
    const parser = this.#parserOf(field);
    return withFlags(this.convert(field, parser), field, parser);
  });
  readonly #item = memoize((field: Field): JoiSchema => this.convert(field, this.#parserOf(field)));
  /** What is being converted, or described. A cycle is cut where it comes to one of these again. */
  readonly #open = new Set<unknown>();

  constructor(options: ParseOptions) {
    this.#options = options;
  }

  convert(field: Field, parser: Parser): JoiSchema {
    const record = isEmbedded(field) ? field.schema : undefined;
    // Joi cannot hold a key named `__proto__`. The core checks it all the same.
    const fields = record?.fields.filter(({ name }) => name !== '__proto__') ?? [];
    const keys = this.#within(record, () => fields.map((inner) => [inner.name, this.#key(inner)] as const));
    const describe = () =>
      this.#within(field, () => describeField(field, this.#item)) ?? describeField(field, undefined);
    return coreBackedSchema(joiTypeOf(field), { field, parser, keys: new Map(keys), describe });
  }

  #within<Result>(mark: unknown, work: () => Result): Result | undefined {
    if (this.#open.has(mark)) return undefined;
    this.#open.add(mark);
    try {
      return work();
    } finally {
      this.#open.delete(mark);
    }
  }

  #parserOf(field: Field): Parser {
    return compileValue(field).with(this.#options);
  }
}

/**
 * A Joi schema whose verdict and value are those of `safeParse(input, { convert: true })`, and with Joi's
 * `convert: false` those of plain `safeParse`.
 *
 * @example
 * toJoi(Contact).validate({ lastName: 'Lovelace', age: '36' }).value; // { lastName: 'Lovelace', age: 36 }
 */
export function toJoi<Output>(schema: Schema<Output>): ObjectSchema<Output>;
export function toJoi<Output>(schema: Parser<Output>): AnySchema<Output>;
export function toJoi(schema: Parser): JoiSchema {
  if (!(schema instanceof Schema || schema instanceof ValueSchema)) {
    throw new TypeError('toJoi needs a schema, as compile or compileValue returns it.');
  }
  const { root, options } = schema as Parser;
  const converted = new Converter(options).convert(root, schema);
  if (schema instanceof Schema)
    return schema.description ? converted.description(schema.description) : converted;
  return (schema as Parser).safeParse(undefined).data === undefined
    ? converted
    : withFlags(converted, root, schema);
}
