import { compileValue } from 'omnischema';

/** The issues of a result as `'path code'`, or just the code where the path is empty. */
export function faults({ issues = [] }) {
  return issues.map(({ path, code }) => [path.join('.'), code].filter(Boolean).join(' '));
}

/** What a lone field makes of a value: the data, or `{ refused: codes }`. */
export function outcome(field, value, options) {
  const result = compileValue(field).safeParse(value, options);
  return result.success ? result.data : { refused: faults(result).join() };
}

export const refused = (codes) => ({ refused: codes });
