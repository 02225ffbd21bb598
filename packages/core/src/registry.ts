import { Catalogue } from './compile/catalogue.js';
import { createCompile, createCompileValue } from './compile/compilers.js';
import { createTypeRegistry, type TypeRegistry } from './compile/definers.js';
import type { Compile, CompileValue } from './inference/signatures.js';
import type { Schema } from './schema/schema.js';
import { addMixins, type Mixins } from './seam/mixin.js';
import { deserializeInto, type SchemasByName } from './serial/deserialize.js';

/** A set of types and named schemas, with the functions that add to it. */
export interface Registry extends TypeRegistry {
  readonly compile: Compile;
  readonly compileValue: CompileValue;
  /** The schema last compiled under a name. */
  readonly getSchema: (name: string) => Schema | undefined;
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
    ...createTypeRegistry(catalogue),
    compile: createCompile(catalogue),
    compileValue: createCompileValue(catalogue),
    getSchema: (name) => catalogue.schemas.get(name),
    mixin: (mixins) => addMixins(mixins, catalogue),
    deserialize: (json) => deserializeInto(json, catalogue),
  };
}

/** Reads what `serialize` wrote, as data or as text, into a registry of its own, so no schema of yours is replaced. */
export function deserialize(json: unknown): SchemasByName {
  return createRegistry().deserialize(json);
}
