import type { Issue, Parser } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import {
  type Attributes,
  addRow,
  applies,
  type Choices,
  createForm,
  type FileUrl,
  FORM_OPTIONS,
  type FormBody,
  type FormNode,
  type FormOptions,
  formText,
  hasFiles,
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
import { drawStep, findProgress, stepButtons } from './steps.js';
import { drawSummary } from './summary.js';

export interface FieldsOptions extends FormOptions {
  /** What `readForm` gave back, or the body itself. It is shown in place of the record's values. */
  readonly submitted?: FormBody | undefined;
  readonly issues?: readonly Issue[] | undefined;
  readonly choices?: Choices | undefined;
  /** Gives markup to put below a control, such as a link beside a picker. */
  readonly afterControl?: ((node: InputNode) => Content) | undefined;
  /** Gives the address of a stored file, for its link and its preview. */
  readonly fileUrl?: FileUrl | undefined;
  /** With `false`, all fields are on one page, whatever their `ui.step`. */
  readonly steps?: boolean | undefined;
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

interface Drawn {
  readonly fields: Html;
  /** Back and Next. */
  readonly buttons: Content[];
  /** False before the last step of a new record. */
  readonly canSave: boolean;
}

function drawFields(root: FormNode, options: RenderOptions): Drawn {
  const { submitted, issues = [], choices, afterControl, fileUrl, browserChecks } = options;
  const wasRefusedWhole = issues.some(({ params }) => params?.cause === 'tooLarge');
  const requested = submitted && !wasRefusedWhole ? restoreForm(root, submitted) : undefined;
  if (!submitted) offerFirstRows(root);
  const hasNoValidate = Object.entries(options.attributes ?? {}).some(
    ([name, value]) => name.toLowerCase() === 'novalidate' && (value || value === ''),
  );
  const placed = placeIssues(root, issues, false);
  const progress = options.steps === false ? undefined : findProgress(root, placed);
  const checksDatesOnly = browserChecks === false || hasDatesAndButtons(root, !!afterControl || !!progress);
  const focus = progress && requested === root ? root : requested && firstControl(requested);
  const page: Page = {
    checks: hasNoValidate ? 'none' : checksDatesOnly ? 'dates' : 'all',
    issues: placed,
    choices,
    afterControl,
    fileUrl,
    conditions: new Conditions(),
    drawn: new Set(),
    focus: issues.length === 0 ? focus : undefined,
    hasButtons: false,
  };
  root.form.step = undefined;
  const fields = progress ? drawStep(root, progress, page) : drawNode(root, page);
  // Enter presses a form's first submit button, which must not be one that adds or removes a row.
  const enterKey = (page.hasButtons || !!afterControl) && html`<input type="submit" hidden>`;
  return {
    fields: html`${enterKey}${drawSummary(root, page)}${fields}`,
    buttons: progress ? stepButtons(root, progress, page) : [],
    canSave: !progress?.next || root.form.record !== undefined,
  };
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
  const { fields, buttons } = drawFields(openForm(schema, options), options);
  return String(html`${fields}${buttons.some(Boolean) && html`<div class="omni-actions">${buttons}</div>`}`);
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
    enctype: hasFiles(schema) && 'multipart/form-data',
    ...given,
    class: [given.class, given.className, 'omni-form'].filter(Boolean).join(' '),
  };
  const submit = html`<button class="omni-button omni-submit" type="submit">${submitLabel ?? formText('submit', {}, root.form.translate)}</button>`;
  const inputs = Object.entries(hidden).map(hiddenInput);
  const { fields, buttons, canSave } = drawFields(root, options);
  return String(
    html`<form${attributes(own)}>\n${inputs}${fields}\n<div class="omni-actions">${buttons}${canSave && submit}${actions}</div>\n</form>`,
  );
}
