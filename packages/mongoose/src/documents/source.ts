import type { Document, Schema as MongooseSchema } from 'mongoose';
import type { DataRecord, Schema } from 'omnischema';
import { memoize } from 'omnischema/fields';
import { mongoose } from '../peer.js';

/** A document of one of our schemas. `_doc` is its data, without the cost and the changes of getters. */
export type OwnDocument = Document<unknown> & {
  readonly _doc: DataRecord;
  readonly $isSubdocument?: boolean;
  /** The projection that it was loaded by, and how its next save uses the version key. */
  readonly $__: { readonly selected?: DataRecord | null; readonly version?: number };
  readonly $__schema: MongooseSchema;
  readonly ownerDocument: () => { readonly increment?: () => unknown };
  readonly $omniSchema?: () => Schema;
};

export function isDocument(value: unknown): value is OwnDocument {
  return value instanceof mongoose.Document;
}

/** The link is a method because methods survive `clone()`, and a discriminator's replace its parent's. */
export function linkSource(target: MongooseSchema, source: Schema): void {
  target.method('$omniSchema', () => source);
}

/** The schema that a Mongoose schema was made from, if any. */
export function sourceOf(target: MongooseSchema): Schema | undefined {
  return (target.methods as Partial<OwnDocument>).$omniSchema?.();
}

export const withConversion: (schema: Schema) => Schema = memoize((schema: Schema) =>
  schema.with({ convert: true }),
);
