import type { Compile, CompileValue } from '../inference/signatures.js';
import type { SchemaOptions } from '../schema/parts.js';
import type { Schema } from '../schema/schema.js';
import { isPlainObject } from '../support/objects.js';
import type { Catalogue } from './catalogue.js';
import { compileSchema } from './compile-schema.js';

export function createCompile(catalogue: Catalogue): Compile {
  const compile = (spec: unknown, nameOrOptions?: string | SchemaOptions, parent?: Schema): Schema => {
    const options = isPlainObject(nameOrOptions) ? nameOrOptions : { name: nameOrOptions ?? undefined };
    return compileSchema(spec, (parent ? { ...options, parent } : options) as SchemaOptions, catalogue);
  };
  return compile as Compile;
}

export function createCompileValue(catalogue: Catalogue): CompileValue {
  return ((spec: unknown) => catalogue.compileValue(spec)) as CompileValue;
}
