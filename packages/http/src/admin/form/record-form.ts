import type { DataRecord, Field, Issue, ScalarField, Schema } from 'omnischema';
import { fieldsWithin } from 'omnischema/fields';
import {
  addRow,
  createForm,
  type FormBody,
  type FormNode,
  type FormOptions,
  restoreForm,
  submitForm,
  toSubmitted,
} from 'omnischema/forms';
import { type Content, type Html, renderForm, unsafeHtml } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { Problem } from '../../protocol/problem.js';
import type { AdminContext } from '../admin-context.js';
import type { Posted } from './posted.js';
import { preparePickers } from './pickers.js';
import { heldUpBy, hiddenSearches, readSearches, type Searches, searchesAfter } from './searches.js';

/** What a form is drawn again from. */
export interface FormState {
  readonly submitted?: FormBody | undefined;
  readonly issues?: readonly Issue[];
  readonly searches?: Searches;
}

/** A form after its button has acted. */
export interface Review {
  readonly root: FormNode;
  /** The record to write, if the button was one that saves and the form is valid. */
  readonly data: DataRecord | undefined;
  /** The form to draw, with the issues that a store found if there are any. */
  state(refusal?: readonly Issue[]): FormState;
}

export interface Surroundings {
  /** The schema on whose pages the form is. */
  readonly owner: Schema;
  readonly action: string;
  readonly hidden: Record<string, string>;
  readonly actions: Content;
  readonly submitLabel?: string;
  /** The store has failed, so references are drawn as their ids. */
  readonly isOffline?: boolean;
}

export const statusOf = ({ issues }: FormState): number => (issues?.length ? 422 : 200);

/** What such a field shows depends on others, so the script has the form drawn again during the typing. */
const followsOthers = (field: Field): boolean =>
  Boolean(field.calculate || field.when || (field as ScalarField).currencyField);

/** One record's form, through which it is drawn and read. */
export class RecordForm {
  readonly #context: AdminContext;
  readonly #schema: Schema;
  readonly #options: FormOptions;

  constructor(context: AdminContext, schema: Schema, record?: DataRecord, readOnly?: readonly string[]) {
    const { locale, timeZone } = context.admin;
    this.#context = context;
    this.#schema = schema;
    this.#options = { record, readOnly, locale, timeZone, translate: context.settings.translate };
  }

  /** The form's model, with a body entered if one is given. */
  nodes(body?: FormBody): FormNode {
    const root = createForm(this.#schema, this.#options);
    try {
      if (body) restoreForm(root, body);
    } catch (error) {
      throw error instanceof RangeError ? new Problem(413, this.#context.text('formTooLarge')) : error;
    }
    return root;
  }

  /** Reads a posted form and does what its button asks, but saves nothing. */
  async review(posted: Posted): Promise<Review> {
    const searches = readSearches(this.nodes(posted), posted);
    const { request, issues } = await heldUpBy(this.#context, searches, posted);
    const root = this.nodes();
    const result = submitForm(root, [...request, ...posted]);
    return {
      root,
      data: result.data as DataRecord | undefined,
      state: (refusal) => ({
        // This comes first, as it takes the blank rows out of a valid form.
        submitted: result.submitted,
        issues: refusal ?? [...issues, ...(result.issues ?? [])],
        searches: searchesAfter(root, searches),
      }),
    };
  }

  /** A posted form as it came, with no button pressed and no question put to the store. */
  echo(posted: Posted): FormState {
    const root = this.nodes(posted);
    return { submitted: toSubmitted(root), searches: searchesAfter(root, readSearches(root, posted)) };
  }

  async draw(state: FormState, surroundings: Surroundings): Promise<Html> {
    const { owner, action, hidden, actions, submitLabel, isOffline } = surroundings;
    const context = this.#context;
    const id = (this.#options.record as Row | undefined)?.id;
    const { submitted, issues, searches = new Map() } = state;
    const root = this.nodes(submitted);
    // `renderForm` gives the empty lists of a new record a first row, which may need a picker too.
    for (const node of root.kind === 'group' ? root.children : []) {
      if (node.kind === 'list' && node.children.length === 0) addRow(node);
    }
    const markup = renderForm(this.#schema, {
      ...this.#options,
      ...(!isOffline && (await preparePickers(context, owner, root, searches))),
      hidden: isOffline ? { ...hidden, ...hiddenSearches(searches) } : hidden,
      actions,
      submitted,
      issues,
      submitLabel,
      fileUrl: (_, path) => (path && id !== undefined ? context.fileUrl(owner, id, path) : undefined),
      // The browser's checks would stop a search in a form that is not yet complete.
      browserChecks: false,
      attributes: {
        action,
        'data-live': [...fieldsWithin(this.#schema.root)].some(followsOthers),
        'data-unsaved': context.request.method === 'POST',
      },
    });
    return unsafeHtml(markup);
  }
}
