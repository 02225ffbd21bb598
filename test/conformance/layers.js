import { createRequire } from 'node:module';
import { ValidationError } from 'omnischema';
import { createApp } from 'omnischema/http';
import { openNedbStore } from 'omnischema/nedb';
import { SchemaForm } from 'omnischema/react';
import { onTestFinished } from 'vitest';

export { formFields } from '../../packages/http/src/admin/page.test.support.ts';

const require = createRequire(new URL('../../packages/react/', import.meta.url));

export function renderReact(props) {
  return require('react-dom/server').renderToStaticMarkup(require('react').createElement(SchemaForm, props));
}

/** What an action gives, or the messages with which it is refused. */
export async function attempt(action) {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof ValidationError) && error.name !== 'ValidationError') throw error;
    return {
      refused: error.issues.map(({ path, code, message }) => `${path.join('.')} ${code}: ${message}`),
    };
  }
}

export async function collect(pieces) {
  const all = [];
  for await (const piece of pieces) all.push(piece);
  return all;
}

/** A store that is closed when the test ends. */
export async function openStore(schema, open = (...given) => openNedbStore('nedb://memory', ...given)) {
  const store = await open([schema]);
  onTestFinished(() => store.close());
  return store;
}

/** The API and the admin of one schema. Each request gives `{ status, text }`. */
export async function openApp(schema) {
  const store = await openStore(schema);
  const app = createApp({ store, schemas: [schema], authorize: () => true });
  const request = async (path, init) => {
    const response = await app.request(path, init);
    return { status: response.status, text: await response.text() };
  };
  return {
    collection: store.collection(schema),
    get: (path) => request(path),
    send: (method, path, json) =>
      request(path, { method, headers: { 'content-type': 'application/json' }, body: JSON.stringify(json) }),
    submit: (path, fields) => request(path, { method: 'POST', body: new URLSearchParams(fields) }),
  };
}
