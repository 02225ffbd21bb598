import { DefinitionError } from 'omnischema';
import type { JsonSchema } from '../json.js';

export type JsonSchemaTarget = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

export interface ExportOptions {
  /** The default is `'draft-2020-12'`, which is also what OpenAPI 3.1 uses. */
  readonly target?: JsonSchemaTarget | undefined;
  /** `'input'` (default) describes what `parse` takes, `'output'` the JSON of what it gives. */
  readonly io?: 'input' | 'output' | undefined;
}

/** How one target spells what the targets disagree on. */
export interface Target {
  readonly name: JsonSchemaTarget;
  readonly uri: string | undefined;
  readonly definitionsKey: string;
  /** OpenAPI 3.0 has no `null` type, `const`, `if`, `patternProperties`, `$comment` or tuples. */
  readonly isOpenApi: boolean;
  readonly ignoresRefSiblings: boolean;
}

const TARGETS: readonly Target[] = [
  {
    name: 'draft-2020-12',
    uri: 'https://json-schema.org/draft/2020-12/schema',
    definitionsKey: '$defs',
    isOpenApi: false,
    ignoresRefSiblings: false,
  },
  {
    name: 'draft-07',
    uri: 'http://json-schema.org/draft-07/schema#',
    definitionsKey: 'definitions',
    isOpenApi: false,
    ignoresRefSiblings: true,
  },
  {
    name: 'openapi-3.0',
    uri: undefined,
    definitionsKey: 'definitions',
    isOpenApi: true,
    ignoresRefSiblings: true,
  },
];

export function findTarget(name: string = 'draft-2020-12'): Target {
  const target = TARGETS.find((candidate) => candidate.name === name);
  if (target) return target;
  const choices = TARGETS.map((candidate) => candidate.name).join(', ');
  throw new DefinitionError(`json-schema: there is no target "${name}". Use one of: ${choices}.`);
}

export function isInput(io: string = 'input'): boolean {
  if (io === 'input' || io === 'output') return io === 'input';
  throw new DefinitionError(`json-schema: "io" must be 'input' or 'output', not "${io}".`);
}

/** Adds keywords to a schema, beside its own where that changes the meaning of neither. */
export function extend(schema: JsonSchema, more: JsonSchema, target: Target): JsonSchema {
  const isIgnored = target.ignoresRefSiblings && '$ref' in schema && Object.keys(more).length > 0;
  return isIgnored ? { allOf: [schema], ...more } : { ...schema, ...more };
}

const COMBINERS = ['$ref', 'allOf', 'oneOf', 'not', 'if', 'const'];

function onlyNull({ isOpenApi }: Target): JsonSchema {
  // `nullable` counts only beside a `type`, whichever it is.
  return isOpenApi ? { type: 'string', nullable: true, enum: [null] } : { type: 'null' };
}

/** The same schema, which also accepts `null`. Keywords for one kind of value ignore the other kinds. */
export function orNull(schema: JsonSchema, target: Target): JsonSchema {
  const { type, enum: values, anyOf } = schema;
  if (COMBINERS.some((keyword) => keyword in schema)) return { anyOf: [schema, onlyNull(target)] };
  const widened = { ...schema };
  if (Array.isArray(anyOf)) widened.anyOf = [...anyOf, onlyNull(target)];
  if (Array.isArray(values)) widened.enum = [...new Set([...values, null])];
  if (type === undefined) return widened;
  return target.isOpenApi
    ? { ...widened, nullable: true }
    : { ...widened, type: [...new Set([type, 'null'].flat())] };
}

export function notNull(target: Target): JsonSchema {
  return { not: target.isOpenApi ? { enum: [null] } : { type: 'null' } };
}

export function implies(condition: JsonSchema, consequence: JsonSchema, target: Target): JsonSchema {
  if (target.isOpenApi) return { anyOf: [{ not: condition }, consequence] };
  // oxlint-disable-next-line unicorn/no-thenable -- `then` is the keyword's name.
  return { if: condition, then: consequence };
}
