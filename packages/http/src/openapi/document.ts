import type { Schema, Schemas } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import type { JsonSchema } from 'omnischema/json-schema';
import { sizeOption } from '../options.js';
import { namedSchemas } from '../resources/families.js';
import { collectionPaths } from './collection-paths.js';
import { componentSchemas, nameComponents, problemResponses } from './components.js';
import { ANY_READER, type Reader } from './reader.js';
import { recordPaths } from './record-paths.js';

export interface OpenApiOptions {
  readonly title?: string | undefined;
  /** Of your API. The default is `'1.0.0'`. */
  readonly version?: string | undefined;
  /** Where the app is mounted. The default is `'/'`. */
  readonly serverUrl?: string | undefined;
  /** As given to `createApp`. */
  readonly maxLimit?: number | undefined;
}

/** Plain JSON, to which you may add, for instance, `security`. */
export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string };
  servers: { url: string }[];
  tags: { name: string; description?: string }[];
  paths: Record<string, Record<string, unknown>>;
  components: { schemas: Record<string, JsonSchema>; responses: Record<string, unknown> };
  [extension: string]: unknown;
}

/** The document for one reader. */
export function describeApi(
  schemas: readonly Schema[],
  options: OpenApiOptions,
  reader: Reader,
): OpenApiDocument {
  const { title = 'OmniSchema', version = '1.0.0', serverUrl = '/' } = options;
  const maxLimit = sizeOption('maxLimit', options.maxLimit);
  const resources = nameComponents(schemas, reader);
  const paths = resources.flatMap((resource) =>
    Object.entries({ ...collectionPaths(resource, maxLimit), ...recordPaths(resource) })
      .filter(([, operations]) => Object.keys(operations).length > 0)
      .map(([below, operations]) => [`/api/${encodeURIComponent(resource.tag)}${below}`, operations]),
  );
  return {
    openapi: '3.1.0',
    info: { title, version },
    servers: [{ url: serverUrl }],
    tags: resources.map(({ tag, schema: { description } }) => ({
      name: tag,
      ...(description && { description }),
    })),
    paths: Object.fromEntries(paths),
    components: { schemas: componentSchemas(resources, reader), responses: problemResponses() },
  };
}

/**
 * The OpenAPI 3.1 document of the API that `createApp` makes of some schemas. It needs no store.
 *
 * @example
 * Object.keys(toOpenApi([Contact]).paths['/api/Contacts']); // ['get', 'post']
 */
export function toOpenApi(schemas: Schemas, options: OpenApiOptions = {}): OpenApiDocument {
  checkOptionNames('toOpenApi', options, ['title', 'version', 'serverUrl', 'maxLimit']);
  return describeApi([...namedSchemas(schemas).values()], options ?? {}, ANY_READER);
}
