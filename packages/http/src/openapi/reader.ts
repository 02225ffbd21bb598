import type { Schema } from 'omnischema';
import { withholdFields } from 'omnischema/fields';
import type { Action, Store } from 'omnischema/store';
import { plainViews, type Views, viewsIn } from '../resources/views.js';

/** Whom a document is for. It names only the operations and fields that are open to them. */
export interface Reader {
  readonly view: Views;
  /** False if the action is open on no record. */
  readonly can: (action: Action, schema: Schema) => boolean;
  /** A view of a referenced record, without the fields that they may not read. */
  readonly referenced: (target: Schema) => Schema;
}

export const ANY_READER: Reader = { view: plainViews, can: () => true, referenced: (target) => target };

export const readerIn = (store: Store): Reader => ({
  view: viewsIn((schema) => store.collection(schema)),
  can: (action, schema) => store.collection(schema).permissions[action],
  referenced: (target) =>
    withholdFields(target, store.collection(target.whole ?? target).permissions.unreadable),
});
