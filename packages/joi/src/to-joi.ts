import type { AnySchema, Schema as JoiSchema, ObjectSchema } from 'joi';
import { compileValue, type Field, type ParseOptions, type Parser, Schema, ValueSchema } from 'omnischema';
import { describeField, joiTypeOf } from './describe.js';
import { judgedSchema } from './extension.js';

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
  readonly #keys = new Map<Field, JoiSchema>();
  readonly #items = new Map<Field, JoiSchema>();
  /** What is being converted, or described. A cycle is cut where it comes to one of these again. */
  readonly #open = new Set<unknown>();

  constructor(options: ParseOptions) {
    this.#options = options;
  }

  convert(field: Field, parser: Parser): JoiSchema {
    const record = field.kind === 'object' && !field.isReference ? field.schema : undefined;
    // Joi cannot hold a key named `__proto__`. The core checks it all the same.
    const fields = record?.fields.filter(({ name }) => name !== '__proto__') ?? [];
    const keys = this.#within(record, () => fields.map((inner) => [inner.name, this.#key(inner)] as const));
    const describe = () =>
      this.#within(field, () => describeField(field, (inner) => this.#item(inner))) ??
      describeField(field, undefined);
    return judgedSchema(joiTypeOf(field), { field, parser, keys: new Map(keys), describe });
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

  #key(field: Field): JoiSchema {
    let schema = this.#keys.get(field);
    if (!schema) {
      const parser = this.#parserOf(field);
      this.#keys.set(field, (schema = withFlags(this.convert(field, parser), field, parser)));
    }
    return schema;
  }

  #item(field: Field): JoiSchema {
    let schema = this.#items.get(field);
    if (!schema) this.#items.set(field, (schema = this.convert(field, this.#parserOf(field))));
    return schema;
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
