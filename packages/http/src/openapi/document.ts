import type { Schemas } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import type { JsonSchema } from 'omnischema/json-schema';
import { sizeOption } from '../options.js';
import { namedSchemas } from '../resources/families.js';
import { componentSchemas, nameComponents, problemResponses } from './components.js';
import { collectionPath, recordPath } from './operations.js';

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

/**
 * The OpenAPI 3.1 document of the API that `createApp` makes of some schemas. It needs no store.
 *
 * @example
 * Object.keys(toOpenApi([Contact]).paths); // ['/api/Contacts', '/api/Contacts/{id}']
 */
export function toOpenApi(schemas: Schemas, options: OpenApiOptions = {}): OpenApiDocument {
  checkOptionNames('toOpenApi', options, ['title', 'version', 'serverUrl', 'maxLimit']);
  const { title = 'OmniSchema', version = '1.0.0', serverUrl = '/' } = options ?? {};
  const maxLimit = sizeOption('maxLimit', options?.maxLimit);
  const resources = nameComponents([...namedSchemas(schemas).values()]);
  const paths = resources.flatMap((resource) => {
    const path = `/api/${encodeURIComponent(resource.tag)}`;
    return [
      [path, collectionPath(resource, maxLimit)],
      [`${path}/{id}`, recordPath(resource)],
    ];
  });
  return {
    openapi: '3.1.0',
    info: { title, version },
    servers: [{ url: serverUrl }],
    tags: resources.map(({ tag, schema: { description } }) => ({
      name: tag,
      ...(description && { description }),
    })),
    paths: Object.fromEntries(paths),
    components: { schemas: componentSchemas(resources), responses: problemResponses() },
  };
}
