import { isField } from './fields/field.js';
import { Catalogue } from './compile/catalogue.js';
import { compileField } from './compile/compile-field.js';
import { compileSchema } from './compile/compile-schema.js';
import type { Secret, TypeMap } from './inference/names.js';
import { parserOf, ValueSchema } from './schema/parser.js';
import type { SchemaOptions } from './schema/parts.js';
import type { Schema } from './schema/schema.js';
import type { Compile, CompileValue } from './inference/signatures.js';
import { isPlainObject } from './support/objects.js';
import type { DataType } from './types/data-type.js';
import { createDefiners, type TypeDefiners } from './types/definers.js';

export type TypeTable = {
  readonly [Name in keyof TypeMap]: DataType<TypeMap[Name], Name extends 'Password' ? Secret : unknown>;
} & TypeDefiners;

/** The functions that add types and schemas to one catalogue. */
export interface Compilers extends TypeDefiners {
  readonly Types: TypeTable;
  readonly compile: Compile;
  readonly compileValue: CompileValue;
  /** The schema last compiled under a name. */
  readonly getSchema: (name: string) => Schema | undefined;
}

/** Kept apart from `createRegistry`, so that a bundle holds `mixin` and `deserialize` only if it uses them. */
export function createCompilers(catalogue = new Catalogue()): Compilers {
  const definers = createDefiners(catalogue);
  for (const [name, value] of Object.entries(definers))
    Object.defineProperty(catalogue.types, name, { value });

  const compile = (spec: unknown, nameOrOptions?: string | SchemaOptions, parent?: Schema): Schema => {
    const options = isPlainObject(nameOrOptions) ? nameOrOptions : { name: nameOrOptions ?? undefined };
    return compileSchema(spec, (parent ? { ...options, parent } : options) as SchemaOptions, catalogue);
  };
  const compileValue = (spec: unknown): ValueSchema =>
    isField(spec) ? parserOf(spec) : new ValueSchema(compileField(spec, '', { place: 'Value', catalogue }));

  return {
    ...definers,
    Types: catalogue.types as unknown as TypeTable,
    compile: compile as Compile,
    compileValue: compileValue as CompileValue,
    getSchema: (name) => catalogue.schemas.get(name),
  };
}
