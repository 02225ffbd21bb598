import { generateValidators } from 'omnischema/generate';
import * as runtime from 'omnischema/runtime';

/**
 * Generates a module for a schema, and gives its validator. Importing thousands of modules would be slow, so its
 * imports and export are rewritten, and it runs as a function.
 */
export function aheadOfTime(schema, { convert, functions = {} } = {}) {
  const source = generateValidators(
    { schema },
    { convert, functions: { specifier: 'functions', exports: functions } },
  )
    .replace(
      /^import (\{[^}]*\}) from (".*");$/gm,
      (_, names, from) => `const ${names.replaceAll(' as ', ': ')} = modules[${from}];`,
    )
    .replace(/^export \{ (\w+) as schema \};$/m, 'return $1;');
  // oxlint-disable-next-line typescript/no-implied-eval
  return new Function('modules', `'use strict';\n${source}`)({ 'omnischema/runtime': runtime, functions });
}
