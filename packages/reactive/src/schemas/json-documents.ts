import { DefinitionError, getOwn, isPlainObject, type Parser } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { fromJsonSchema, type JsonSchema } from 'omnischema/json-schema';
import { readPointer, toIndex, writePointer } from '../support/path.js';

/** JSON Schemas that may refer to each other. */
export interface JsonSchemaConfig {
  readonly schemas: readonly object[];
  /** The id of the root schema. The default is the last one. */
  readonly use?: string | undefined;
  /** The meta-schemas that `$schema` may name. */
  readonly meta?: readonly object[] | undefined;
}

/** A schema inside a document. */
interface Location {
  readonly document: JsonSchema;
  readonly keys: readonly string[];
  readonly schema: unknown;
}

const BRANCHES = ['allOf', 'anyOf', 'oneOf'];
/** What a reference calls a root that has no id. */
const UNNAMED = 'urn:omnischema:root';

function idOf(document: JsonSchema): string | undefined {
  const id = document.$id ?? document.id;
  return typeof id === 'string' ? id.replace(/#$/, '') : undefined;
}

function within({ document, keys, schema }: Location, ...steps: string[]): Location | undefined {
  let inner = schema;
  for (const step of steps)
    inner = typeof inner === 'object' && inner !== null ? getOwn(inner, step) : undefined;
  return inner === undefined ? undefined : { document, keys: [...keys, ...steps], schema: inner };
}

function memberLocation(location: Location, key: string): Location | undefined {
  const { items, patternProperties } = location.schema as JsonSchema;
  const rest = Array.isArray(items) ? 'additionalItems' : 'items';
  const item =
    within(location, 'prefixItems', key) ??
    (Array.isArray(items) ? within(location, 'items', key) : undefined);
  const matches = (pattern: string): boolean =>
    new RegExp(pattern, /\\p\{/i.test(pattern) ? 'u' : '').test(key);
  const pattern = Object.keys(patternProperties ?? {}).find(matches);
  const found =
    within(location, 'properties', key) ??
    (toIndex(key) === undefined ? undefined : (item ?? within(location, rest))) ??
    within(location, ...(pattern === undefined ? ['additionalProperties'] : ['patternProperties', pattern]));
  return found?.schema === false ? undefined : found;
}

/** Finds one's way about JSON Schemas. The verdict is not its business: that comes from their import. */
export class JsonDocuments {
  readonly root: JsonSchema;
  readonly #all: readonly JsonSchema[];

  constructor(config: JsonSchemaConfig) {
    checkOptionNames('Model', config, ['schemas', 'use', 'meta']);
    const { schemas, use, meta = [] } = config;
    if (
      ![schemas, meta].every((list) => Array.isArray(list) && list.every(isPlainObject)) ||
      schemas.length === 0
    ) {
      throw new DefinitionError(
        '"schemas" must list at least one JSON Schema, and "meta" only JSON Schemas.',
      );
    }
    this.#all = [...schemas, ...meta] as JsonSchema[];
    const root = use === undefined ? (schemas.at(-1) as JsonSchema) : this.named(use);
    if (!root) {
      const ids = this.#all.flatMap((document) => idOf(document) ?? []).join(', ');
      throw new DefinitionError(
        `"use" names "${use}", which is the id of no schema. The ids are: ${ids || 'none'}.`,
      );
    }
    this.root = root;
  }

  toParser(): Parser {
    const options = this.#importOptions;
    for (const document of this.#all) {
      const meta = typeof document.$schema === 'string' ? this.named(document.$schema) : undefined;
      const [issue] =
        (meta && meta !== document && fromJsonSchema(meta, options).safeParse(document).issues) || [];
      if (issue) {
        const place = `${idOf(document) ?? ''}#${writePointer(issue.path)}`;
        throw new DefinitionError(`${place}: its meta-schema refuses it. ${issue.message}`);
      }
    }
    return fromJsonSchema(this.root, options);
  }

  named(id: string): JsonSchema | undefined {
    return this.#all.find((document) => idOf(document) === String(id).replace(/#$/, ''));
  }

  /** The first schema that describes a path of the data, and its address. */
  locate(path: readonly string[]): { schema: unknown; address: string } | undefined {
    let location: Location | undefined = { document: this.root, keys: [], schema: this.root };
    for (const key of path) {
      const parts: Location[] = location ? this.#partsOf(location) : [];
      location = parts.map((part) => memberLocation(part, key)).find(Boolean);
    }
    const found =
      location && (this.#partsOf(location).find(({ schema }) => !(schema as JsonSchema).$ref) ?? location);
    return (
      found && { schema: found.schema, address: `${idOf(found.document) ?? ''}#${writePointer(found.keys)}` }
    );
  }

  /** The schema at an address, and a way to import that alone. An empty id is the root's. */
  at(id: string, keys: readonly string[]): { schema: unknown; toParser(): Parser } | undefined {
    const document = id === '' ? this.root : this.named(id);
    const schema = document && within({ document, keys: [], schema: document }, ...keys)?.schema;
    if (!document || !(isPlainObject(schema) || typeof schema === 'boolean')) return undefined;
    const $id = idOf(document) ?? UNNAMED;
    const $ref = `${$id}#${encodeURI(writePointer(keys)).replaceAll('#', '%23')}`;
    const { $schema } = document;
    const schemas = new Map(this.#importOptions.schemas.map((each) => [idOf(each) as string, each]));
    const options = { ...this.#importOptions, schemas: schemas.set($id, document) };
    return { schema, toParser: () => fromJsonSchema({ ...($schema ? { $schema } : {}), $ref }, options) };
  }

  /** The data stays JSON, so a date stays text. */
  get #importOptions(): { schemas: JsonSchema[]; dates: false } {
    return { schemas: this.#all.filter(idOf), dates: false };
  }

  /** A schema and those that it brings in for the same value, each once. */
  #partsOf(start: Location): Location[] {
    const parts = new Map<unknown, Location>();
    const add = (location: Location | undefined): void => {
      if (location && isPlainObject(location.schema) && !parts.has(location.schema))
        parts.set(location.schema, location);
    };
    add(start);
    for (const part of parts.values()) {
      const schema = part.schema as JsonSchema;
      if (typeof schema.$ref === 'string') add(this.#follow(schema.$ref, part.document));
      for (const keyword of BRANCHES) {
        for (const index of Object.keys(schema[keyword] ?? [])) add(within(part, keyword, index));
      }
    }
    return [...parts.values()];
  }

  #follow(reference: string, from: JsonSchema): Location | undefined {
    const [address = '', fragment = ''] = reference.split('#');
    const base = idOf(from);
    const absolute = URL.canParse(address, base) ? new URL(address, base).href : address;
    const document = address === '' ? from : (this.named(address) ?? this.named(absolute));
    if (!document || !/^(?:\/|$)/.test(fragment)) return undefined;
    const pointer = fragment.replace(/(?:%[0-7][\da-f])+/gi, decodeURIComponent);
    return within({ document, keys: [], schema: document }, ...readPointer(pointer));
  }
}
