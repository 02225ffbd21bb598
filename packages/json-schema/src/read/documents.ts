import { getOwn, isPlainObject } from 'omnischema';
import { type JsonSchema, pointerToken } from '../json.js';
import { type Dialect, findDialect, UNDECLARED } from './dialect.js';
import { findMetaSchema } from './meta-schemas.js';
import { DEEPEST_SCHEMA, refuseSchema } from './refuse.js';

/** A schema with a base URI of its own, and the anchors inside it. */
export interface Resource {
  readonly uri: string;
  readonly dialect: Dialect;
  readonly anchors: Map<string, Subschema>;
  /** `$recursiveAnchor` is here under the empty name. */
  readonly dynamicAnchors: Map<string, Subschema>;
  /** Shared by all the resources of one document. */
  readonly subschemas: Map<unknown, Subschema>;
}

/** A schema, and where it stands. */
export interface Subschema {
  readonly schema: unknown;
  readonly resource: Resource;
  readonly location: string;
}

/** The base of a document that has no absolute URI. */
const LOCAL = 'local://schemas/';

const HOLDS_SCHEMAS = new Set([
  'items',
  'prefixItems',
  'additionalItems',
  'contains',
  'unevaluatedItems',
  'contentSchema',
  'additionalProperties',
  'propertyNames',
  'unevaluatedProperties',
  'allOf',
  'anyOf',
  'oneOf',
  'not',
  'if',
  'then',
  'else',
]);
const NAMES_SCHEMAS = new Set([
  '$defs',
  'definitions',
  'properties',
  'patternProperties',
  'dependencies',
  'dependentSchemas',
]);

/** Whether a keyword applies schemas. `dependentRequired` does in effect. */
export function holdsSubschemas(keyword: string): boolean {
  return HOLDS_SCHEMAS.has(keyword) || NAMES_SCHEMAS.has(keyword) || keyword === 'dependentRequired';
}

function decode(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    // A bare "%" is a common slip, and stands for itself.
    return fragment;
  }
}

/** The absolute address that a reference names, and its fragment. */
function splitUri(reference: string, base: string): [address: string, fragment: string] {
  const hash = reference.indexOf('#');
  const [address, fragment] =
    hash < 0 ? [reference, ''] : [reference.slice(0, hash), decode(reference.slice(hash + 1))];
  if (address === '') return [base, fragment];
  return [URL.canParse(address, base) ? new URL(address, base).href : address, fragment];
}

function idOf(schema: JsonSchema, { draft, isDeclared }: Dialect, isRoot: boolean): string | undefined {
  if (draft <= 7 && !isRoot && schema.$ref !== undefined) return undefined;
  const takesOldName = draft === 4 || !isDeclared || (isRoot && draft <= 7);
  const id = (draft === 4 && !isRoot ? undefined : schema.$id) ?? (takesOldName ? schema.id : undefined);
  return typeof id === 'string' ? id : undefined;
}

/** The subschema that stands under `keys` in `outer`. */
export function subschemaAt(outer: Subschema, schema: unknown, ...keys: (string | number)[]): Subschema {
  const { resource } = outer;
  const known = resource.subschemas.get(schema);
  if (known) return known;
  const subschema = { schema, resource, location: [outer.location, ...keys.map(pointerToken)].join('/') };
  if (typeof schema === 'object') resource.subschemas.set(schema, subschema);
  return subschema;
}

function followPointer(start: Subschema, pointer: string): Subschema | undefined {
  let subschema = start;
  for (const token of pointer.split('/').slice(1)) {
    const key = token.replaceAll('~1', '/').replaceAll('~0', '~');
    const inner =
      typeof subschema.schema === 'object' && subschema.schema !== null
        ? getOwn(subschema.schema, key)
        : undefined;
    if (inner === undefined) return undefined;
    subschema = subschemaAt(subschema, inner, key);
  }
  return subschema;
}

/** The documents of one import. The others are read only when a reference leads to them. */
export class Documents {
  readonly #unread = new Map<string, unknown>();
  readonly #given = new Map<string, unknown>();
  readonly #roots = new Map<string, Subschema>();

  constructor(others: Iterable<readonly [string, unknown]>) {
    for (const [uri, document] of others) this.#unread.set(splitUri(uri, LOCAL)[0], document);
    for (const [uri, document] of this.#unread) {
      const id = isPlainObject(document) ? idOf(document, UNDECLARED, true) : undefined;
      if (id !== undefined) this.#given.set(splitUri(id, uri)[0], document);
    }
    for (const [uri, document] of this.#unread) this.#given.set(uri, document);
  }

  /** Reads the main document. If it is among the others too, its URI there is its base. */
  open(document: unknown): Subschema {
    const [uri = LOCAL] = [...this.#given].find(([, other]) => other === document) ?? [];
    return this.#read(document, uri, UNDECLARED, '#');
  }

  /** The schema that a reference leads to, and the anchor it went by. */
  resolve(reference: string, from: Subschema): { subschema: Subschema; anchor: string | undefined } {
    const { uri: base, dialect } = from.resource;
    const [address, fragment] = splitUri(reference, base);
    const root = this.#find(address, dialect) ?? this.#find(splitUri(reference, LOCAL)[0], dialect);
    const isPointer = fragment === '' || fragment.startsWith('/');
    const subschema =
      root && (isPointer ? followPointer(root, fragment) : root.resource.anchors.get(fragment));
    if (subschema) return { subschema, anchor: isPointer ? undefined : fragment };
    const absolute = address.startsWith(LOCAL) || reference.startsWith(address) ? '' : ` (${address})`;
    const fix = root
      ? 'Nothing stands there.'
      : 'Nothing is fetched: pass the document in the option "schemas".';
    return refuseSchema(from.location, `cannot resolve the reference "${reference}"${absolute}. ${fix}`);
  }

  #find(address: string, dialect: Dialect): Subschema | undefined {
    const known = this.#roots.get(address);
    if (known) return known;
    const label = (uri: string): string => `${uri.replace(LOCAL, '')}#`;
    const document = this.#given.get(address) ?? findMetaSchema(address);
    if (document !== undefined) return this.#read(document, address, dialect, label(address));
    // The address may be that of a resource inside another document.
    for (const [uri, other] of this.#unread) {
      if (!isPlainObject(other) || this.#dialectOf(other, dialect))
        this.#read(other, uri, dialect, label(uri));
    }
    return this.#roots.get(address);
  }

  #dialectOf({ $schema }: JsonSchema, inherited: Dialect): Dialect | undefined {
    if (typeof $schema !== 'string') return inherited;
    return findDialect($schema, (uri) => this.#given.get(splitUri(uri, LOCAL)[0]));
  }

  #read(document: unknown, uri: string, dialect: Dialect, location: string): Subschema {
    this.#unread.delete(uri);
    const resource = { uri, dialect, anchors: new Map(), dynamicAnchors: new Map(), subschemas: new Map() };
    const root = this.#index(document, resource, location, 0) ?? { schema: document, resource, location };
    this.#roots.set(uri, root);
    return root;
  }

  #enter(schema: JsonSchema, outer: Resource, location: string, isRoot: boolean): Subschema {
    const mayChangeDialect = isRoot || (outer.dialect.draft > 7 && schema.$id !== undefined);
    const dialect =
      (mayChangeDialect ? this.#dialectOf(schema, outer.dialect) : outer.dialect) ??
      refuseSchema(
        location,
        `"$schema" names ${String(schema.$schema)}. Use draft 4, 6, 7, 2019-09 or 2020-12, or pass that meta-schema in the option "schemas".`,
      );
    const id = idOf(schema, dialect, isRoot);
    const [uri, anchor] = id === undefined ? [outer.uri, ''] : splitUri(id, outer.uri);
    const isResource = isRoot || uri !== outer.uri;
    const resource = isResource
      ? { ...outer, uri, dialect, anchors: new Map(), dynamicAnchors: new Map() }
      : outer;
    const subschema = { schema, resource, location };
    if (isResource && !this.#roots.has(uri)) this.#roots.set(uri, subschema);

    const { $anchor, $dynamicAnchor, $recursiveAnchor } = schema;
    if (anchor !== '') resource.anchors.set(anchor, subschema);
    if (dialect.draft > 7 && typeof $anchor === 'string') resource.anchors.set($anchor, subschema);
    if (dialect.draft === 2019 && isResource && $recursiveAnchor === true)
      resource.dynamicAnchors.set('', subschema);
    if (dialect.draft === 2020 && typeof $dynamicAnchor === 'string') {
      resource.anchors.set($dynamicAnchor, subschema);
      resource.dynamicAnchors.set($dynamicAnchor, subschema);
    }
    return subschema;
  }

  #index(schema: unknown, outer: Resource, location: string, depth: number): Subschema | undefined {
    if (!isPlainObject(schema) || outer.subschemas.has(schema)) return undefined;
    if (depth > DEEPEST_SCHEMA)
      refuseSchema(location, `schemas are nested more than ${DEEPEST_SCHEMA} deep.`);
    const subschema = this.#enter(schema, outer, location, depth === 0);
    outer.subschemas.set(schema, subschema);
    for (const keyword of Object.keys(schema)) {
      const value = schema[keyword];
      const isMany = Array.isArray(value) ? HOLDS_SCHEMAS.has(keyword) : NAMES_SCHEMAS.has(keyword);
      if (isMany && typeof value === 'object' && value !== null) {
        for (const [key, inner] of Object.entries(value))
          this.#index(inner, subschema.resource, `${location}/${keyword}/${pointerToken(key)}`, depth + 1);
      } else if (HOLDS_SCHEMAS.has(keyword)) {
        this.#index(value, subschema.resource, `${location}/${keyword}`, depth + 1);
      }
    }
    return subschema;
  }
}
