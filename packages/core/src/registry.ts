import { Catalogue } from './compile/catalogue.js';
import { type Compilers, createCompilers } from './compilers.js';
import { addMixins, type Mixins } from './seam/mixin.js';
import { deserializeInto, type SchemasByName } from './serial/deserialize.js';

/** A set of types and named schemas, with the functions that add to it. */
export interface Registry extends Compilers {
  readonly mixin: (mixins: Mixins) => void;
  /** Compiles serialised schemas into this registry. */
  readonly deserialize: (json: unknown) => SchemasByName;
}

/**
 * Separate types and schemas, so that names do not collide: one registry for each tenant, say, or for each test.
 *
 * @example
 * const { compile } = createRegistry();
 */
export function createRegistry(): Registry {
  const catalogue = new Catalogue();
  return {
    ...createCompilers(catalogue),
    mixin: (mixins) => addMixins(mixins, catalogue),
    deserialize: (json) => deserializeInto(json, catalogue),
  };
}
