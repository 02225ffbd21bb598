import type { Parser } from 'omnischema';
import type { JsonSchema } from '../json.js';
import { checkSchema, toJsonSchema } from './export.js';
import type { JsonSchemaTarget } from './target.js';

type Converter = (options: {
  readonly target: string;
  readonly libraryOptions?: Record<string, unknown> | undefined;
}) => JsonSchema;

/** The Standard JSON Schema interface, version 1. */
export interface StandardJsonSchema {
  readonly '~standard': { readonly jsonSchema: { readonly input: Converter; readonly output: Converter } };
}

/**
 * A copy of a schema that tools which speak Standard JSON Schema can also describe.
 *
 * @example
 * withJsonSchema(Contact)['~standard'].jsonSchema.input({ target: 'draft-07' });
 */
export function withJsonSchema<Given extends Parser>(schema: Given): Given & StandardJsonSchema {
  const converter =
    (io: 'input' | 'output'): Converter =>
    (options) =>
      toJsonSchema(schema, { target: options?.target as JsonSchemaTarget, io });
  const copy = checkSchema(schema).with({});
  const value = {
    ...copy['~standard'],
    jsonSchema: { input: converter('input'), output: converter('output') },
  };
  return Object.defineProperty(copy, '~standard', { value }) as Given & StandardJsonSchema;
}
