import { createClient } from 'omnischema/client';
import { createApp, serve } from 'omnischema/http';
import { openNedbStore } from 'omnischema/nedb';

/** One server for a whole file. `open` puts a new store and its API behind it. */
export async function startServer() {
  let app;
  const { url, close } = await serve({ fetch: (request) => app.fetch(request) }, { port: 0 });
  async function open(schemas, storeOptions, appOptions) {
    const store = await openNedbStore('nedb://memory', schemas, storeOptions);
    const served = {
      store,
      schemas: store.schemas,
      authorize: () => true,
      admin: false,
      maxBodySize: 2 ** 22,
    };
    app = createApp({ ...served, ...appOptions });
    return { store, app, client: createClient({ url: `${url}/api`, schemas: store.schemas }) };
  }
  return { url, open, close };
}
