import { generateValidators } from 'omnischema/generate';
import { define } from './omnischema.js';

export async function prepare(model) {
  // A module from a data URL can import only by full URLs.
  const source = generateValidators({ schema: define(model) }).replace(
    'omnischema/runtime',
    import.meta.resolve('omnischema/runtime'),
  );
  const { schema } = await import(`data:text/javascript,${encodeURIComponent(source)}`);
  return {
    check: (input) => schema.is(input),
    parse: (input) => schema.parse(input),
    errors: (input) => schema.safeParse(input).issues.length,
  };
}
