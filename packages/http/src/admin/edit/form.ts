import { type DataRecord, type Issue, type Schema, ValidationError } from 'omnischema';
import {
  addRow,
  createForm,
  type FormBody,
  type FormNode,
  type FormOptions,
  labelOf,
  nameOf,
  readForm,
  restoreForm,
} from 'omnischema/forms';
import { type Content, type Html, html, renderForm, unsafeHtml } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { Problem } from '../../protocol/problem.js';
import type { AdminVisit } from '../admin-visit.js';
import { notice, redirect } from '../show/layout.js';
import { OUTCOMES } from '../show/outcomes.js';
import { controlsIn, type Posted, postedText } from './nodes.js';
import { pendingSearch, preparePickers } from './pickers.js';

/** What a form is drawn again from. */
export interface FormState {
  readonly posted?: Posted;
  readonly submitted?: FormBody | undefined;
  readonly issues?: readonly Issue[];
}

/** The name of the buttons that save, whose values say where to go next. */
const NEXT = '$next:';

/** One record's form, through which it is drawn and read. */
export class RecordForm {
  readonly #visit: AdminVisit;
  readonly #schema: Schema;
  readonly #options: FormOptions;

  constructor(visit: AdminVisit, schema: Schema, record?: Row) {
    const { locale, timeZone } = visit.admin;
    this.#visit = visit;
    this.#schema = schema;
    this.#options = { record, locale, timeZone, translate: visit.settings.translate };
  }

  /** The form's model, with a body entered if one is given. */
  nodes(body?: FormBody): FormNode {
    const root = createForm(this.#schema, this.#options);
    try {
      if (body) restoreForm(root, body);
    } catch (error) {
      throw error instanceof RangeError ? new Problem(413, 'The form holds too much.') : error;
    }
    return root;
  }

  /** Reads the form and does what its button asks, but saves nothing. */
  review(posted: Posted): FormState & { readonly data: DataRecord | undefined } {
    const search = pendingSearch(this.nodes(posted), posted);
    const result = readForm(this.#schema, search ? [search, ...posted] : posted, this.#options);
    return { posted, data: result.data, submitted: result.submitted, issues: result.issues ?? [] };
  }

  /** Saves a valid form with `write`. Otherwise, and if the store refuses, it gives the state to draw. */
  async submit(
    posted: Posted,
    write: (data: DataRecord) => Promise<Response>,
  ): Promise<Response | FormState> {
    const state = this.review(posted);
    try {
      return state.data ? await write(state.data) : state;
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      return { ...state, issues: error.issues };
    }
  }

  async draw(
    state: FormState,
    action: string,
    more: { hidden?: Record<string, string>; actions: Content },
  ): Promise<Html> {
    const { posted = [], submitted, issues } = state;
    const root = this.nodes(submitted);
    // `renderForm` gives the empty lists of a new record a first row, which may need a picker too.
    for (const node of root.kind === 'group' ? root.children : []) {
      if (node.kind === 'list' && node.children.length === 0) addRow(node);
    }
    const markup = renderForm(this.#schema, {
      ...this.#options,
      ...(await preparePickers(this.#visit, root, posted)),
      ...more,
      submitted,
      issues,
      submitLabel: 'Save',
      // The browser's checks would stop a search in a form that is not yet complete.
      attributes: { action, novalidate: true, autocomplete: 'off' },
    });
    return html`${this.#passwordReminder(posted)}${unsafeHtml(markup)}`;
  }

  /** A blank box keeps the old password, so the next save would drop the new one without a word. */
  #passwordReminder(posted: Posted): Content {
    const controls = posted.length > 0 ? controlsIn(this.nodes(posted)) : [];
    const typed = controls.filter((node) => node.notation === 'secret' && postedText(posted, nameOf(node)));
    const labels = [...new Set(typed.map(labelOf))].join(', ');
    const text = html`<p>Passwords are never sent back to the page. Before you save, type again: ${labels}.</p>`;
    return typed.length > 0 && notice('warning', text);
  }
}

export const statusOf = ({ issues }: FormState): number => (issues?.length ? 422 : 200);

export function saveButton(next: 'edit' | 'new'): Html {
  const text = next === 'edit' ? 'Save and continue' : 'Save and add another';
  return html`<button class="omni-button" name="${NEXT}" value="${next}">${text}</button>`;
}

/** Goes where the button said, or else to the list, or else to a page that the user may see. */
export async function afterSaving(
  visit: AdminVisit,
  schema: Schema,
  record: Row,
  posted: Posted,
): Promise<Response> {
  const next = postedText(posted, NEXT);
  const query = { [OUTCOMES.saved]: String(record.id) };
  if (next === undefined && (await visit.may('list', schema))) return redirect(visit.listUrl(schema, query));
  const staysOn = next !== 'new' && (await visit.mayWith('read', schema, record));
  return redirect(
    staysOn ? visit.recordUrl(schema, record.id, visit.onward(query)) : visit.url(schema, 'new', query),
  );
}
