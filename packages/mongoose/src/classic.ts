import { mixin, type Schema } from 'omnischema';
import { type ModelOptions, type MongooseModelOf, toMongooseModel } from './model.js';
import { type MongooseSchemaOf, toMongooseSchema } from './schema.js';

declare module 'omnischema' {
  interface Schema<Output, Input, Spec, Name> {
    /** As `toMongooseSchema`, once `plugin()` has been called. */
    getMongooseSchema<Self extends Schema<unknown>>(this: Self): MongooseSchemaOf<Self>;
    /** As `toMongooseModel`, once `plugin()` has been called. */
    getMongooseModel<Self extends Schema<unknown>>(this: Self, options?: ModelOptions): MongooseModelOf<Self>;
  }
}

function getMongooseSchema(this: Schema): MongooseSchemaOf<Schema> {
  return toMongooseSchema(this);
}

function getMongooseModel(this: Schema, options?: ModelOptions): MongooseModelOf<Schema> {
  return toMongooseModel(this, options);
}

/** Adds `getMongooseSchema()` and `getMongooseModel()` to every schema. */
export function plugin(): void {
  mixin({ onSchema: [{ func: getMongooseSchema }, { func: getMongooseModel }] });
}
