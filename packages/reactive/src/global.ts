// The entry of the single-file build, for a page with a script tag.
import core from 'omnischema';
import { fromJsonSchema } from 'omnischema/json-schema';
import * as reactive from './index.js';

Object.assign(globalThis, { OmniSchema: { ...core, fromJsonSchema, ...reactive } });

// The short names are a convenience, so they give way to the page's own.
for (const [name, value] of Object.entries(reactive)) {
  if (!(name in globalThis)) Object.assign(globalThis, { [name]: value });
}
