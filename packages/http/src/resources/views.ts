import type { Schema, ViewName } from 'omnischema';
import type { Collection } from 'omnischema/store';

/** Picks what someone may see or send of a schema that has a collection. */
export type Views = (schema: Schema, name: ViewName) => Schema;

/** The views of someone whom no policy binds. An embedded record has no others. */
export const plainViews: Views = (schema, name) => schema.view(name) as Schema;

/** The views of whomever some collections act for. */
export const viewsIn =
  (collectionOf: (schema: Schema) => Collection): Views =>
  (schema, name) =>
    collectionOf(schema.whole ?? schema).view(name) as Schema;
