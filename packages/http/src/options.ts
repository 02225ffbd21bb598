import { DefinitionError, type Schema, type Schemas, type Translate } from 'omnischema';
import type { Store } from 'omnischema/store';
import type { AdminOptions } from './admin/options.js';

/** `list` covers every record of a schema: searching, counting, exporting and picking among them. */
export type Action = 'list' | 'read' | 'create' | 'update' | 'delete';

/** What a request wants to do. */
export interface Access {
  readonly action: Action;
  readonly schema: Schema;
  /**
   * Says more than `action`. Reading a `history` is a `read`. Seeing deleted records, restoring and purging are each a
   * `delete`, so they are open only to those who may delete.
   */
  readonly operation?: 'history' | 'listDeleted' | 'restore' | 'purge' | undefined;
  /** The record's id as text, for `read`, `update` and `delete`. */
  readonly id?: string | undefined;
  /** The record that the request acts on, if this one is only affected because of its `db.onDelete`. */
  readonly cause?: { readonly schema: Schema; readonly id: string } | undefined;
}

type Verdict = boolean | Response | null | undefined;

/** Only `true` allows. A `Response`, such as a 401 or a redirect, refuses and is sent in place of the 403. */
export type Authorize = (request: Request, access: Access) => Verdict | Promise<Verdict>;

/** What `createApp` and `createRoutes` both take. */
export interface ServerOptions {
  /** In bytes. The default is 1 MiB. */
  readonly maxBodySize?: number | undefined;
  /** Hears of each error that became a 500. The default is `console.error`. */
  readonly onError?: ((error: unknown, request: Request) => void) | undefined;
}

export interface AppOptions extends ServerOptions {
  /** A store, or a function that gives each request its own, such as a scoped one. */
  readonly store: Store | ((request: Request) => Store | Promise<Store>);
  /** The named ones among them get routes and pages. */
  readonly schemas: Schemas;
  readonly authorize: Authorize;
  /** Heads the admin pages and the OpenAPI document. */
  readonly title?: string | undefined;
  /** The path below which `/api` and `/admin` lie, such as `'/office'`. */
  readonly basePath?: string | undefined;
  /** `false` leaves the admin pages out. */
  readonly admin?: AdminOptions | boolean | undefined;
  /** The ceiling of `limit`. The default is 1000. */
  readonly maxLimit?: number | undefined;
  /** Other origins whose pages may write, such as `'https://app.example.com'`. */
  readonly trustedOrigins?: readonly string[] | undefined;
  /** Words the issues and the forms, as in `parse`. */
  readonly translate?: Translate | undefined;
}

const DEFAULT_SIZES = { maxBodySize: 2 ** 20, maxLimit: 1000, pageSize: 25, maxImportSize: 64_000_000 };

/** A size option or its default. One that is no number would switch its limit off, so it is refused. */
export function sizeOption(name: keyof typeof DEFAULT_SIZES, given: number | undefined): number {
  const size = given ?? DEFAULT_SIZES[name];
  if (Number.isSafeInteger(size) && size > 0) return size;
  throw new DefinitionError(`http: "${name}" must be a whole number above 0.`);
}
