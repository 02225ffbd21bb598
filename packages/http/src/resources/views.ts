import type { Schema, ViewName } from 'omnischema';
import type { Store } from 'omnischema/store';

/** Picks what someone may see or send of a schema that has a collection. */
export type Views = (schema: Schema, name: ViewName) => Schema;

/** The views of someone whom no policy binds. An embedded record has no others. */
export const plainViews: Views = (schema, name) => schema.view(name) as Schema;

/** The views of whomever a store acts for. */
export const viewsIn =
  (store: Store): Views =>
  (schema, name) =>
    store.collection(schema.whole ?? schema).view(name) as Schema;
