import { DefinitionError, type Parser, type Schema, type ValueSchema } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { Converter, isRecord, readZod, type ZodGap } from './converter.js';

export type { ZodGap };

export interface FromZodOptions {
  /** The schema's name, which a store needs. */
  readonly name?: string | undefined;
}

/** A schema of zod or zod/mini, as far as its types are concerned. */
interface ZodSchema<Output, Input, Type = string> {
  readonly _zod: { readonly output: Output; readonly input: Input; readonly def: { readonly type: Type } };
}

function convert(given: unknown, name?: string): { parser: Parser; gaps: ZodGap[] } {
  const node = readZod(given);
  if (name !== undefined && !isRecord(node))
    throw new DefinitionError(
      `${name}: only a z.object() can have a name, without a transform of the whole.`,
    );
  const converter = new Converter(name);
  return { parser: isRecord(node) ? converter.record(node) : converter.value(node), gaps: converter.gaps };
}

/**
 * A schema of Zod 4 as an OmniSchema schema, with its verdicts, results and custom messages. An object gives a
 * `Schema`, anything else a `ValueSchema`.
 *
 * @example
 * const User = fromZod(z.object({ name: z.string().min(2) }), { name: 'User' });
 * User.is({ name: 'Ada' }); // true
 */
export function fromZod<Output, Input>(
  schema: ZodSchema<Output, Input, 'object'>,
  options: FromZodOptions & { readonly name: string },
): Schema<Output, Input, unknown, string>;
export function fromZod<Output, Input>(
  schema: ZodSchema<Output, Input, 'object'>,
  options?: FromZodOptions,
): Schema<Output, Input>;
export function fromZod<Output, Input>(schema: ZodSchema<Output, Input>): ValueSchema<Output, Input>;
export function fromZod(schema: unknown, options: FromZodOptions = {}): Parser {
  checkOptionNames('fromZod', options, ['name']);
  return convert(schema, options?.name).parser;
}

/** Where the result of `fromZod` differs from Zod's schema, or cannot be used in every plugin. */
export function zodGaps(schema: ZodSchema<unknown, unknown>): ZodGap[] {
  return convert(schema).gaps;
}
