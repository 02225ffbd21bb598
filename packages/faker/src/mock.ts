import type { Parser } from 'omnischema';
import { withFaker } from './fakers.js';
import { checkCount, checkOptions, type MockOptions } from './options.js';
import { checkSchema, makeParsed, rootRequest } from './structure/job.js';
import { Uniqueness } from './structure/uniqueness.js';

/**
 * Made-up records that pass the schema, with no repeats in its unique fields and indexes.
 *
 * @example
 * mockMany(Contact, 1000, { seed: 1, overrides: { ownerId: (index) => index % 10 } });
 */
export function mockMany<Output, Input>(
  schema: Parser<Output, Input>,
  count: number,
  options: MockOptions<NoInfer<Input>> = {},
): Output[] {
  const settings = options as MockOptions;
  checkSchema(schema);
  checkCount(count, 'count');
  checkOptions(settings, ['overrides', 'seed', 'locale', 'depth', 'optional']);
  return withFaker(options.locale ?? 'en', options.seed, (faker) => {
    const call = { faker, uniqueness: new Uniqueness() };
    return Array.from(
      { length: count },
      (_, index) => makeParsed(rootRequest(call, schema, settings, index)) as Output,
    );
  });
}

/**
 * A made-up record that passes the schema. If none is found, it throws a `MockError` that names the field.
 *
 * @example
 * mock(Contact, { seed: 1, locale: 'de', overrides: { lastName: 'Lovelace' } });
 */
export function mock<Output, Input>(
  schema: Parser<Output, Input>,
  options?: MockOptions<NoInfer<Input>>,
): Output {
  return mockMany(schema, 1, options)[0] as Output;
}
