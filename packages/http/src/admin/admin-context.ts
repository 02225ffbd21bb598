import { type PathKey, type Schema, translateLabel } from 'omnischema';
import type { Action, Row } from 'omnischema/store';
import { OwnResponse, Problem } from '../protocol/problem.js';
import { type Operation, OPERATIONS } from '../resources/authorization.js';
import { nameOf } from '../resources/families.js';
import { type Settings, RequestContext } from '../resources/request-context.js';
import { plainViews, type Views } from '../resources/views.js';
import type { AdminSettings } from './settings.js';
import type { Words } from './wording/words.js';

type RecordOperation = Exclude<Operation, 'list' | 'listDeleted' | 'create'>;
type Query = URLSearchParams | Record<string, string>;

/** The parameter that takes a list's search, filters, order and page along to a record, and back. */
export const LIST_STATE = '_list';

/** The header with which the script asks for a form alone. Its value says why: `button` or `typing`. */
const REDRAW = 'x-redraw';

/** A request for an admin page. */
export class AdminContext extends RequestContext {
  readonly admin: AdminSettings;
  /** The path of the first page. */
  readonly home: string;
  readonly query: URLSearchParams;
  readonly redraw: string | null;
  readonly text: Words['text'];
  readonly markup: Words['markup'];
  #views: Views | undefined;

  constructor(request: Request, settings: Settings, admin: AdminSettings, home: string) {
    super(request, settings);
    this.admin = admin;
    this.home = home;
    this.query = new URL(request.url).searchParams;
    this.redraw = request.headers.get(REDRAW);
    this.text = admin.words.text;
    this.markup = admin.words.markup;
  }

  /** One function for the whole request, so that what is worked out from it can be remembered. */
  override get view(): Views {
    return (this.#views ??= super.view);
  }

  /**
   * As `must`, but a store that cannot be opened is left for the save to run into, which gives the form back. That
   * form holds nothing but what was posted, so it needs no policy.
   */
  async mustToSave(wanted: Operation, schema: Schema, id?: string): Promise<void> {
    try {
      await this.must(wanted, schema, id);
    } catch (error) {
      if (error instanceof Problem || error instanceof OwnResponse) throw error;
      if (error !== (await this.store().catch((failure: unknown) => failure))) throw error;
      this.#views = plainViews;
    }
  }

  /** Those of some records for which `may` holds, as records of `schema` and of their subtypes. The policy takes one query. */
  async allowedAmong(wanted: RecordOperation, schema: Schema, records: readonly Row[]): Promise<Row[]> {
    const verdicts = await Promise.all(
      records.map(async (record) => {
        for (const kind of new Set([schema, schema.kindOf(record)]))
          if (!(await this.isAuthorized(wanted, kind, record.id))) return false;
        return true;
      }),
    );
    const authorized = records.filter((_, index) => verdicts[index]);
    // The store gives no record that its policy hides.
    if (wanted === 'read' || authorized.length === 0) return authorized;
    const collection = await this.collection(schema);
    const rule = OPERATIONS[wanted].rule as Exclude<Action, 'create'>;
    if (!collection.permissions.hasPolicy) return collection.permissions[rule] ? authorized : [];
    const ids = new Set(
      await collection.permitted(
        rule,
        authorized.map(({ id }) => id),
      ),
    );
    return authorized.filter(({ id }) => ids.has(id));
  }

  async allows(wanted: RecordOperation, schema: Schema, record: Row): Promise<boolean> {
    return (await this.allowedAmong(wanted, schema, [record])).length > 0;
  }

  /** The address of a schema's list, or of one of the pages below it. */
  url(schema: Schema, page = '', query: Query = {}): string {
    const search = String(new URLSearchParams(query));
    return `${this.home}/${encodeURIComponent(nameOf(schema))}${page && `/${page}`}${search && `?${search}`}`;
  }

  recordUrl(schema: Schema, id: Row['id'], query?: Query): string {
    return this.url(schema, `${encodeURIComponent(id)}/edit`, query);
  }

  historyUrl(schema: Schema, id: Row['id'], query?: Query): string {
    return this.url(schema, `${encodeURIComponent(id)}/history`, query);
  }

  fileUrl(schema: Schema, id: Row['id'], path: readonly PathKey[]): string {
    return this.url(schema, `${encodeURIComponent(id)}/file`, { path: path.join('.') });
  }

  /** Where the form on a page posts to. A post to the page's own address would drop the copy that Back shows. */
  formUrl(page: string): string {
    return `${page}${page.includes('?') ? '&' : '?'}_form`;
  }

  /** The list that the user came from, as it was left. */
  listUrl(schema: Schema, query: Record<string, string> = {}): string {
    const state = new URLSearchParams(this.query.get(LIST_STATE) ?? '');
    return this.url(schema, '', new URLSearchParams([...state, ...Object.entries(query)]));
  }

  /** A query that keeps the way back to that list. */
  onward(query: Record<string, string> = {}): Record<string, string> {
    const state = this.query.get(LIST_STATE);
    return state ? { ...query, [LIST_STATE]: state } : query;
  }

  hasPages(schema: Schema): boolean {
    return this.settings.served.has(nameOf(schema));
  }

  /** The schema that a view was made from, which is the one that `authorize` knows. */
  whole(schema: Schema): Schema {
    return this.admin.known.get(nameOf(schema)) ?? schema;
  }

  label(subject: { readonly name?: string; readonly label: string }): string {
    return translateLabel(subject, this.settings.translate);
  }
}
