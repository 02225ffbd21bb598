import {
  compileValue,
  DefinitionError,
  type Field,
  isPlainObject,
  type ParseOptions,
  type Parser,
  type PathKey,
  Schema,
  ValueSchema,
} from 'omnischema';
import { childField, codecOf, createValueMapper, fieldAt, fieldsWithin } from 'omnischema/fields';
import type { JsonSchema } from 'omnischema/json-schema';
import { type Path, readPointer, writePointer } from '../support/path.js';
import { JsonDocuments, type JsonSchemaConfig } from './json-documents.js';
import { type PartValidator, validatorOf } from './part-validator.js';

type Typed<Data> = { readonly '~output': Data };

/** An OmniSchema schema, something that has one as `omni`, a JSON Schema, or several JSON Schemas. */
export type SchemaSource<Data> = Typed<Data> | { readonly omni: Typed<Data> } | JsonSchemaConfig | JsonSchema;

const isParser = (value: unknown): value is Parser => value instanceof Schema || value instanceof ValueSchema;

function omniOf(source: unknown): Parser | undefined {
  return [source, (source as { omni?: unknown } | undefined)?.omni].find(isParser);
}

export function isSchemaSource(source: unknown): source is SchemaSource<unknown> {
  return isPlainObject(source) || omniOf(source) !== undefined;
}

const jsonValues = createValueMapper((field) => codecOf(field, 'json') !== undefined);

/** The keys that the address of a schema may start with. */
const SCHEMA_KEYS = new Set<unknown>(['properties', 'items', 'definitions', '$defs']);

/** `properties/rows/items` describes `rows/0`. */
function toDataPath([keyword, ...rest]: readonly string[]): string[] | undefined {
  if (keyword === undefined) return [];
  const key = keyword === 'items' ? '0' : keyword === 'properties' ? rest.shift() : undefined;
  const inner = toDataPath(rest);
  return key === undefined ? undefined : inner && [key, ...inner];
}

/** A schema of either kind, as models and gates need it. */
export class Blueprint {
  readonly parser: Parser;
  /** The OmniSchema schema as it was given, or the root JSON Schema. */
  readonly schema: Parser | JsonSchema;
  readonly #documents: JsonDocuments | undefined;
  #validator: PartValidator | undefined;

  constructor(source: unknown, options: ParseOptions = {}) {
    const omni = omniOf(source);
    if (omni) {
      this.schema = omni;
      this.parser = omni.with(options);
    } else if (isPlainObject(source)) {
      const isConfig = 'schemas' in source || 'use' in source;
      this.#documents = new JsonDocuments(
        (isConfig ? source : { schemas: [source] }) as unknown as JsonSchemaConfig,
      );
      this.schema = this.#documents.root;
      this.parser = this.#documents.toParser().with(options);
    } else {
      throw new DefinitionError('Model: give a compiled schema, a JSON Schema, or { schemas, use?, meta? }.');
    }
  }

  get validator(): PartValidator {
    return (this.#validator ??= validatorOf(this.parser));
  }

  /** Whether parsing gives nothing but a copy of valid data, as it does for a JSON Schema without defaults. */
  get onlyValidates(): boolean {
    const hasDefault = (field: Field): boolean => field.default !== undefined;
    return this.#documents !== undefined && !fieldsWithin(this.parser.root).some(hasDefault);
  }

  /** An empty object or array, whichever the schema is about; for a scalar, nothing. */
  blank(): unknown {
    const { parser } = this;
    if (parser instanceof Schema) {
      // In JSON Schema an absent list is not an empty one.
      const defaulted = parser.fields.filter((field) => !parser.judge || field.default !== undefined);
      const entries = Object.entries(parser.getDefaultRecord());
      return Object.fromEntries(entries.filter(([key]) => defaulted.some(({ name }) => name === key)));
    }
    const { kind } = parser.root;
    if (kind === 'list' || kind === 'tuple') return [];
    return kind === 'map' || kind === 'object' ? {} : [{}, []].find((blank) => parser.is(blank));
  }

  /** The JSON text of the data at a path, with the JSON codecs of its types applied. */
  stringify(path: readonly PathKey[], value: unknown): string {
    const field = fieldAt(this.parser.root, path);
    const encode = (part: unknown, inner: Field): unknown => codecOf(inner, 'json')?.encode(part);
    return JSON.stringify(field ? jsonValues.map(field, value, encode) : value) ?? '';
  }

  /** The parser of the field at a path of the data, where the structure tells. */
  parserAt(path: readonly string[]): Parser | undefined {
    if (path.length === 0) return this.parser;
    const field = this.#fieldsAlong(path).at(-1);
    return field && compileValue(field).with(this.parser.options);
  }

  /** The JSON Schema or compiled field for a path of the data, and its address: an id, then a JSON Pointer. */
  locate(path: readonly string[]): { schema: unknown; address: string } | undefined {
    if (this.#documents) return this.#documents.locate(path);
    const fields = this.#fieldsAlong(path);
    const keys = path.flatMap((key, step) =>
      fields[step]?.kind === 'list' ? ['items'] : ['properties', key],
    );
    const name = this.parser instanceof Schema ? this.parser.collectionName : undefined;
    return fields.at(-1) && { schema: fields.at(-1), address: `${name ?? ''}#${writePointer(keys)}` };
  }

  /** What a path names if it is the address of a schema, as `locate` gives them, and no path of the data. */
  addressed(path: Path): { schema: unknown; toParser(): Parser | undefined } | undefined {
    const match = typeof path === 'string' ? /^(?:([^#]*)#|(?=\/))(\/.*)?$/s.exec(path) : null;
    if (!match) return undefined;
    const [, id = '', pointer = ''] = match;
    const keys = readPointer(pointer);
    if (id === '' && (!SCHEMA_KEYS.has(keys[0]) || this.locate(keys.slice(0, 1)))) return undefined;
    if (this.#documents) return this.#documents.at(id, keys);
    const steps = toDataPath(keys);
    const found = steps && this.locate(steps);
    if (!found || (id !== '' && !found.address.startsWith(`${id}#`))) return undefined;
    return { schema: found.schema, toParser: () => this.parserAt(steps) };
  }

  named(id: string): unknown {
    if (this.#documents) return this.#documents.named(id);
    const types = [this.schema, ...fieldsWithin(this.parser.root).map(({ type }) => type)];
    return types.find((type) => type instanceof Schema && type.collectionName === id);
  }

  #fieldsAlong(path: readonly string[]): (Field | undefined)[] {
    const fields: (Field | undefined)[] = [this.parser.root];
    for (const key of path) {
      const outer = fields.at(-1);
      fields.push(outer && outer.kind !== 'union' ? childField(outer, key) : undefined);
    }
    return fields;
  }
}
