import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { generateValidators } from 'omnischema/generate';
import { define } from '../validators/libraries/omnischema.js';
import { SHAPES, translate } from '../validators/shapes.js';

/** The kilobytes of a program's browser bundle, minified and gzipped. */
export function bundleSize(contents) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
}

const { model } = SHAPES.contact;
const quoted = JSON.stringify;
const members = (fields, optional, required = (field) => field) =>
  `{ ${fields.map(([name, field, isOptional]) => `${name}: ${(isOptional ? optional : required)(field)}`).join(', ')} }`;

// The contact of the validators' benchmark, as the source of a program in each notation.
const OURS = translate(model, {
  text: ({ min, max }) => `type: 'String', validation: ${quoted({ min, max })}`,
  integer: ({ min, max }) => `type: 'Integer', validation: ${quoted({ min, max })}`,
  number: ({ min }) => `type: 'Number', validation: ${quoted({ min })}`,
  enum: ({ values }) => `enum: ${quoted(values)}`,
  pattern: ({ pattern }) => `type: 'String', validation: { pattern: ${pattern} }`,
  boolean: () => "type: 'Boolean'",
  email: () => "type: 'Email'",
  list: (item) => `type: [{ ${item} }]`,
  object: (fields) =>
    `type: compile(${members(
      fields,
      (field) => `{ ${field} }`,
      (field) => `{ ${field}, required: true }`,
    )})`,
}).replace('type: ', '');

const ZOD = translate(model, {
  text: ({ min, max }) => `z.string().min(${min}).max(${max})`,
  integer: ({ min, max }) => `z.int().min(${min}).max(${max})`,
  number: ({ min }) => `z.number().min(${min})`,
  enum: ({ values }) => `z.enum(${quoted(values)})`,
  pattern: ({ pattern }) => `z.string().regex(${pattern})`,
  boolean: () => 'z.boolean()',
  email: () => 'z.email()',
  list: (item) => `z.array(${item})`,
  object: (fields) => `z.strictObject(${members(fields, (field) => `${field}.optional()`)})`,
});

const ZOD_MINI = translate(model, {
  text: ({ min, max }) => `z.string().check(z.minLength(${min}), z.maxLength(${max}))`,
  integer: ({ min, max }) => `z.int().check(z.gte(${min}), z.lte(${max}))`,
  number: ({ min }) => `z.number().check(z.gte(${min}))`,
  enum: ({ values }) => `z.enum(${quoted(values)})`,
  pattern: ({ pattern }) => `z.string().check(z.regex(${pattern}))`,
  boolean: () => 'z.boolean()',
  email: () => 'z.email()',
  list: (item) => `z.array(${item})`,
  object: (fields) => `z.strictObject(${members(fields, (field) => `z.optional(${field})`)})`,
});

export const PROGRAMS = {
  generated: generateValidators({ Contact: define(model) }),
  parsing: `import { compile } from 'omnischema'; export default ${OURS};`,
  errorOnly: "export { ValidationError } from 'omnischema';",
  zod: `import * as z from 'zod'; export default ${ZOD};`,
  // Zod Mini has no messages unless a program loads them, and is measured without.
  zodMini: `import * as z from 'zod/mini'; export default ${ZOD_MINI};`,
};
