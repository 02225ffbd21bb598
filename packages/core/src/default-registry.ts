import { Catalogue } from './compile/catalogue.js';
import { createCompile, createCompileValue } from './compile/compilers.js';
import type { Registry } from './registry.js';

// Each part is made by itself, so that a bundle holds only those that it uses.
export const catalogue = /* @__PURE__ */ new Catalogue();
export const compile = /* @__PURE__ */ createCompile(catalogue);
export const compileValue = /* @__PURE__ */ createCompileValue(catalogue);
/** The schema last compiled under a name. */
export const getSchema: Registry['getSchema'] = (name) => catalogue.schemas.get(name);
