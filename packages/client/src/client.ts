import { DefinitionError, type Schema, type Schemas } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { createCollection } from './collection.js';
import type { ClientCollection } from './contract.js';
import type { Fetch } from './requests.js';

export interface ClientOptions {
  /** Where the API lies, such as `'/api'` or `'https://example.com/office/api'`. */
  readonly url: string;
  /** Those that the API serves. */
  readonly schemas: Schemas;
  /** Sends each request, and may add headers or credentials. The default is the global `fetch`. */
  readonly fetch?: Fetch | undefined;
}

export interface Client {
  collection<Of extends Schema<unknown>>(schema: Of): ClientCollection<Of>;
}

/**
 * A typed client of the API that `createApp` serves.
 *
 * @example
 * const client = createClient({ url: '/api', schemas });
 * await client.collection(Invoice).find({ where: { due: { lt: new Date() } } });
 */
export function createClient(options: ClientOptions): Client {
  checkOptionNames('createClient', options, ['url', 'schemas', 'fetch']);
  const { url, schemas, fetch = (to, init) => globalThis.fetch(to, init) } = options;
  // One schema, a list or a module. `listSchemas` would cost a twentieth of the client's size.
  const served: unknown[] = [schemas, ...Object.values(schemas)];
  return {
    collection<Of extends Schema<unknown>>(schema: Of) {
      const name = served.includes(schema) && schema.collectionName;
      if (!name) throw new DefinitionError("collection: give a named one of the client's schemas.");
      const address = `${url.replace(/\/$/, '')}/${encodeURIComponent(name)}`;
      return createCollection(schema as Schema, address, fetch) as ClientCollection<Of>;
    },
  };
}
