import {
  DefinitionError,
  type Field,
  isPlainObject,
  type Parser,
  type Schema,
  type ValueSchema,
} from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import type { JsonSchema } from './json.js';
import type { ImportDefaults } from './read/defaults.js';
import { readGraph } from './read/graph.js';
import { FieldBuilder } from './structure/fields.js';
import { sourceOf } from './structure/judge.js';
import { StructureReader } from './structure/reader.js';

export interface ImportOptions {
  /** The other documents that `$ref` and `$schema` may name, by URI; or a list of documents that have an `$id`. */
  readonly schemas?:
    | Readonly<Record<string, unknown>>
    | ReadonlyMap<string, unknown>
    | readonly unknown[]
    | undefined;
  /** Keywords for every schema of a type that does not give them itself: `{ strings: { pattern: '^\\S' } }`. */
  readonly defaults?: ImportDefaults | undefined;
  /** `false` makes formats annotations only. */
  readonly formats?: boolean | undefined;
  /** `false` keeps the formats `date` and `date-time` as text, where parsing would give a `Date`. */
  readonly dates?: boolean | undefined;
  /** The schema's name, which a store needs. The default comes from the `title`, else from the `$id`. */
  readonly name?: string | undefined;
}

function otherDocuments(schemas: ImportOptions['schemas']): (readonly [string, unknown])[] {
  if (schemas instanceof Map) return [...schemas];
  if (isPlainObject(schemas)) return Object.entries(schemas);
  const fault =
    'JSON Schema: "schemas" must map URIs to documents, or list documents that each have an "$id".';
  if (!Array.isArray(schemas)) throw new DefinitionError(fault);
  return schemas.map((document: unknown) => {
    const id = isPlainObject(document) ? (document.$id ?? document.id) : undefined;
    if (typeof id !== 'string') throw new DefinitionError(fault);
    return [id, document];
  });
}

/** "Order line" and "https://example.com/order-line.schema.json" both give "OrderLine". */
function nameOf(title: string | undefined, json: unknown): string | undefined {
  const id = isPlainObject(json) ? (json.$id ?? json.id) : undefined;
  const file = typeof id === 'string' ? id.split(/[/:#]/).findLast(Boolean)?.split('.')[0] : undefined;
  const words = (title ?? file)?.match(/[\p{L}\p{N}_]+/gu) ?? [];
  if (title !== undefined && words.length === 1) return words[0];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('') || undefined;
}

/**
 * A JSON Schema of draft 4, 6, 7, 2019-09 or 2020-12 as an OmniSchema schema, with the standard's verdict. One
 * that describes an object gives a `Schema`, any other a `ValueSchema`. Nothing is ever fetched.
 *
 * @example
 * const Point = fromJsonSchema({ type: 'object', properties: { x: { type: 'number' } }, required: ['x'] });
 * Point.is({ x: 1 }); // true
 */
export function fromJsonSchema(
  json: { readonly type: 'object'; readonly [keyword: string]: unknown },
  options?: ImportOptions,
): Schema;
export function fromJsonSchema(
  json: JsonSchema | boolean | object,
  options?: ImportOptions,
): Schema | ValueSchema;
export function fromJsonSchema(json: unknown, options: ImportOptions = {}): Parser {
  checkOptionNames('fromJsonSchema', options, ['schemas', 'defaults', 'formats', 'dates', 'name']);
  const { schemas = {}, defaults, formats = true, dates = true, name } = options ?? {};
  const nodes = readGraph(json, { others: otherDocuments(schemas), defaults, assertsFormats: formats });
  const structures = new StructureReader(dates);
  const builder = new FieldBuilder({
    finishes: nodes.some(({ dateType, notes }) => (dates && dateType) || notes.default !== undefined),
    hasPasswords: nodes.some(({ notes }) => notes.format === 'password'),
  });
  const root = structures.slotOf([nodes[0]]);
  const record = structures.recordOf(root);
  return record
    ? builder.rootSchema(root, record, name ?? nameOf(root.notes.title, json))
    : builder.rootValue(root);
}

/**
 * Whether no keyword of an imported schema spans what a field holds. A change to one key or item can then be
 * checked by its own field alone, together with the field's `validation`.
 */
export function isStructural(field: Field): boolean {
  const judges = [field.judge, field.kind === 'object' ? field.schema.judge : undefined];
  return judges.every((judge) => judge === undefined || sourceOf(judge)?.structure.isExact === true);
}
