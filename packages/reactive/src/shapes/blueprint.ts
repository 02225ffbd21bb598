import {
  compileValue,
  DefinitionError,
  type Field,
  isPlainObject,
  type ParseOptions,
  type Parser,
  Schema,
  ValueSchema,
} from 'omnischema';
import type { JsonSchema } from 'omnischema/json-schema';
import { writePointer } from '../support/path.js';
import { fieldsWithin, innerField } from './fields.js';
import { JsonDocuments, type JsonSchemaConfig } from './json-documents.js';
import { type Shape, shapeOf } from './shape.js';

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

/** A schema of either kind, as models and gates need it. */
export class Blueprint {
  readonly parser: Parser;
  /** The OmniSchema schema as it was given, or the root JSON Schema. */
  readonly schema: Parser | JsonSchema;
  readonly #documents: JsonDocuments | undefined;
  #shape: Shape | undefined;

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

  get shape(): Shape {
    return (this.#shape ??= shapeOf(this.parser));
  }

  /** Whether parsing gives nothing but a copy of valid data, as it does for a JSON Schema without defaults. */
  get onlyJudges(): boolean {
    const hasDefault = (field: Field): boolean => field.default !== undefined;
    return this.#documents !== undefined && ![...fieldsWithin(this.parser.root)].some(hasDefault);
  }

  /** An empty object or array, whichever the schema is about; for a lone value, nothing. */
  blank(): unknown {
    const { parser } = this;
    if (parser instanceof Schema) return parser.judge ? {} : parser.getDefaultRecord();
    const { kind } = parser.root;
    if (kind === 'list' || kind === 'tuple') return [];
    return kind === 'map' || kind === 'object' ? {} : [{}, []].find((blank) => parser.is(blank));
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

  named(id: string): unknown {
    if (this.#documents) return this.#documents.named(id);
    const types = [this.schema, ...Array.from(fieldsWithin(this.parser.root), ({ type }) => type)];
    return types.find((type) => type instanceof Schema && type.collectionName === id);
  }

  #fieldsAlong(path: readonly string[]): (Field | undefined)[] {
    const fields: (Field | undefined)[] = [this.parser.root];
    for (const key of path) {
      const outer = fields.at(-1);
      fields.push(outer && innerField(outer, key));
    }
    return fields;
  }
}
