import {
  compileValue,
  type Field,
  type ParseOptions,
  type ParseResult,
  type Schema,
  type UnknownKeys,
} from 'omnischema';
import { itemOf } from 'omnischema/fields';
import { storedValue } from '../values/stored.js';
import { nativeTypeOf } from '../values/types.js';
import { plainValue } from './plain.js';

/** What a field's surroundings say about parsing it. */
export interface Surroundings {
  /** The default options of the outermost schema. */
  readonly options: ParseOptions;
  /** What happens to undeclared keys, unless a nested schema says otherwise. */
  readonly unknown: UnknownKeys | undefined;
}

export function inside(schema: Schema, outer?: Surroundings): Surroundings {
  const options = outer?.options ?? schema.options;
  return { options, unknown: options.unknown ?? schema.unknown ?? outer?.unknown };
}

/** Parses one field's value, with conversion, into what a model stores. */
export function fieldParser(field: Field, around: Surroundings): (value: unknown) => ParseResult<unknown> {
  const item = itemOf(field);
  const { options, unknown } = item.kind === 'object' ? inside(item.schema, around) : around;
  const parser = compileValue(field).with({ ...options, unknown, convert: true });
  const holds = field.kind === 'scalar' ? nativeTypeOf(field)?.holds : undefined;
  return (value) => {
    const result = parser.safeParse(plainValue(field, value));
    return result.success && !holds?.(result.data) ? storedValue(field, result.data, options) : result;
  };
}
