import type { Issue, Parser } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import {
  type Attributes,
  addRow,
  applies,
  type Choices,
  createForm,
  FORM_OPTIONS,
  type FormBody,
  type FormNode,
  type FormOptions,
  formText,
  type InputNode,
  placeIssues,
  restoreForm,
} from 'omnischema/forms';
import { hasDatesAndButtons } from './browser-checks.js';
import { Conditions } from './conditions.js';
import { attributes, type Content, type Html, html } from './markup.js';
import { drawNode } from './nodes.js';
import type { Page } from './page.js';
import { hiddenInput } from './parts.js';
import { drawSummary } from './summary.js';

export interface FieldsOptions extends FormOptions {
  /** What `readForm` gave back, or the body itself. It is shown in place of the record's values. */
  readonly submitted?: FormBody | undefined;
  readonly issues?: readonly Issue[] | undefined;
  readonly choices?: Choices | undefined;
  /** Gives markup to put below a control, such as a link beside a picker. */
  readonly afterControl?: ((node: InputNode) => Content) | undefined;
  /** With `false`, the browser stops only a half-typed date, so submit buttons of your own need no `formnovalidate`. */
  readonly browserChecks?: boolean | undefined;
}

export interface RenderOptions extends FieldsOptions {
  readonly submitLabel?: string | undefined;
  /** Of the `<form>` element. The method is `post` unless they say otherwise. */
  readonly attributes?: Attributes | undefined;
  /** Hidden inputs of your own, such as a token against cross-site posts. `readForm` ignores them. */
  readonly hidden?: Readonly<Record<string, string | number>> | undefined;
  /** What follows the submit button, such as a link that cancels. */
  readonly actions?: Content;
}

/** Adding a row takes a trip to the server, so the lists of a new record start with one. */
function offerFirstRows(root: FormNode): void {
  for (const node of root.kind === 'group' ? root.children : [root]) {
    if (node.kind !== 'list' || node.isReadOnly || node.stored !== undefined || node.children.length > 0)
      continue;
    const { kind, validation, item } = node.field;
    const isRecursive = (item as FormNode['field'] | undefined)?.type === root.field.type;
    if (kind === 'list' && validation.maxItems !== 0 && !isRecursive) addRow(node);
  }
}

/** The first control at or below a node; failing that, the node. */
function firstControl(node: FormNode): FormNode {
  if (node.kind === 'input') return node;
  const child = node.children.find((next) => !next.isReadOnly && applies(next));
  return child ? firstControl(child) : node;
}

function drawFields(root: FormNode, options: RenderOptions): Html {
  const { submitted, issues = [], choices, afterControl, browserChecks } = options;
  const wasRefusedWhole = issues.some(({ params }) => params?.cause === 'tooLarge');
  const requested = submitted && !wasRefusedWhole ? restoreForm(root, submitted) : undefined;
  if (!submitted) offerFirstRows(root);
  const hasNoValidate = Object.entries(options.attributes ?? {}).some(
    ([name, value]) => name.toLowerCase() === 'novalidate' && (value || value === ''),
  );
  const checksDatesOnly = browserChecks === false || hasDatesAndButtons(root, !!afterControl);
  const page: Page = {
    checks: hasNoValidate ? 'none' : checksDatesOnly ? 'dates' : 'all',
    issues: placeIssues(root, issues, false),
    choices,
    afterControl,
    conditions: new Conditions(),
    drawn: new Set(),
    focus: requested && issues.length === 0 ? firstControl(requested) : undefined,
    hasButtons: false,
  };
  const fields = drawNode(root, page);
  // Enter presses a form's first submit button, which must not be one that adds or removes a row.
  const enterKey = (page.hasButtons || !!afterControl) && html`<input type="submit" hidden>`;
  return html`${enterKey}${drawSummary(root, page)}${fields}`;
}

function openForm(schema: Parser, options: FieldsOptions, formId?: Attributes[string]): FormNode {
  const name = [formId ?? schema.root.label, options.namePrefix].filter(Boolean).join('-');
  return createForm(schema, {
    ...options,
    idPrefix: options.idPrefix ?? (name.replace(/[^\w-]+/g, '-') || undefined),
  });
}

/** The inside of a form, for a `<form>` and a submit button of your own. */
export function renderFields(schema: Parser, options: FieldsOptions = {}): string {
  checkOptionNames('renderFields', options, FORM_OPTIONS);
  return String(drawFields(openForm(schema, options), options));
}

/**
 * A whole HTML form, which needs no script. `readForm` of `omnischema/forms` reads what it submits.
 *
 * @example
 * renderForm(Contact, { record, attributes: { action: '/contacts/7' } }); // '<form method="post" …'
 */
export function renderForm(schema: Parser, options: RenderOptions = {}): string {
  checkOptionNames('renderForm', options, FORM_OPTIONS);
  const { attributes: given = {}, hidden = {}, submitLabel, actions } = options;
  const root = openForm(schema, options, given.id);
  const own = {
    method: 'post',
    'accept-charset': 'utf-8',
    ...given,
    class: [given.class, given.className, 'omni-form'].filter(Boolean).join(' '),
  };
  const submit = html`<button class="omni-button omni-submit" type="submit">${submitLabel ?? formText('submit', {}, root.form.translate)}</button>`;
  const inputs = Object.entries(hidden).map(hiddenInput);
  return String(
    html`<form${attributes(own)}>\n${inputs}${drawFields(root, options)}\n<div class="omni-actions">${submit}${actions}</div>\n</form>`,
  );
}
