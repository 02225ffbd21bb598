import type { DataRecord, Issue, Schema } from 'omnischema';
import type { FileStorage } from '../files/storage.js';
import type { Policy } from '../policies/policy.js';
import type { Store, Transaction } from './store.js';

export type Write<Data = DataRecord> =
  | { readonly action: 'create'; readonly previous: undefined; readonly next: Data }
  | { readonly action: 'update'; readonly previous: Data; readonly next: Data }
  | { readonly action: 'remove'; readonly previous: Data; readonly next: undefined };

export interface WriteContext {
  readonly schema: Schema;
  /** Whom the store acts for, as given to `as`. */
  readonly user: unknown;
  /** The store, with the scope and user of the write. */
  readonly store: Store;
}

export type WriteEvent = Write & WriteContext;

export type AfterWriteEvent = WriteEvent & { readonly store: Transaction };

/** An issue from `beforeWrite`. It has the code `rule` and concerns the whole record, unless it says otherwise. */
export type HookIssue = Pick<Issue, 'message'> & Partial<Issue>;

export type BeforeWriteResult = DataRecord | readonly HookIssue[] | { issues: readonly HookIssue[] } | void;

export interface StoreOptions {
  /** Sees each valid record before it is written. It may change `next`, return another record, or return issues. */
  readonly beforeWrite?: ((event: WriteEvent) => BeforeWriteResult | Promise<BeforeWriteResult>) | undefined;
  /** Sees each record as it was written, in the write's transaction. It undoes the write by throwing. */
  readonly afterWrite?: ((event: AfterWriteEvent) => unknown) | undefined;
  /** What each user may do. They bind `as(user)`, and close every schema that has none. */
  readonly policies?: readonly Policy[] | undefined;
  /** Keeps the content of File and Image fields. See `omnischema/files`. */
  readonly files?: FileStorage | undefined;
  /** Replaces scrypt. */
  readonly hashPassword?: ((text: string) => string | Promise<string>) | undefined;
}
