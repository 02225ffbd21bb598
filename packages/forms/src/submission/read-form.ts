import { createIssue, type Issue, type Parser } from 'omnischema';
import { labelOf } from '../controls/labels.js';
import { formText } from '../controls/texts.js';
import { createForm } from '../model/build.js';
import { addRow, moveRow, openGroup, removeGroup, removeRow, setRows } from '../model/edit.js';
import type { FormNode, FormOptions } from '../model/nodes.js';
import { innermost, pathOf } from '../model/paths.js';
import { isRest } from '../model/rest.js';
import { parseForm } from '../values/parse-form.js';
import { keptRows } from '../values/reading.js';
import { type FormBody, sortBody, TooLarge } from './body.js';
import { type Filling, fill } from './fill.js';
import { markName, type Submitted, toSubmitted } from './marks.js';

/**
 * A `safeParse` result with what was `submitted`. A failure with no issues means that a button asked for the form
 * to be drawn again. On success `submitted` is not enumerable: it is there to show a store's refusal.
 */
export type FormResult<Data> =
  | { success: true; data: Data; issues?: undefined; readonly submitted: Submitted }
  | { success: false; issues: Issue[]; data?: undefined; readonly submitted: Submitted };

const MOST_ISSUES = 100;
const MOST_NEW_NODES = 20_000;
const MOST_SPARE_ROWS = 200;

function enterBody(root: FormNode, body: FormBody | undefined): Filling {
  const filling = { ceiling: root.form.size + MOST_NEW_NODES, spareRows: MOST_SPARE_ROWS, unreadable: [] };
  fill(root, sortBody(body, root.form.namePrefix), filling);
  return filling;
}

/** Puts a form in the state in which it was submitted, and returns the node that should have the focus, if any. */
export function restoreForm(root: FormNode, submitted: FormBody): FormNode | undefined {
  return enterBody(root, submitted).focus;
}

/** Does what a button asks, and returns the node at which the user carries on. */
function perform(node: FormNode, verb: string): FormNode {
  const { parent } = node;
  const inner = innermost(node);
  const list = inner.kind === 'group' ? inner.children.find(isRest) : inner;
  if (verb === 'add' && list?.kind === 'list') return addRow(list);
  if (verb === 'open' && inner.kind === 'group') openGroup(inner);
  if (parent?.kind !== 'list') {
    if (verb === 'remove' && parent && inner.kind === 'group') removeGroup(inner);
    return node;
  }
  const index = parent.children.indexOf(node);
  if (verb === 'up' || verb === 'down') moveRow(parent, index, index + (verb === 'up' ? -1 : 1));
  if (verb !== 'remove') return node;
  removeRow(parent, index);
  return parent.children[index] ?? parent.children.at(-1) ?? parent;
}

/** Makes the rows on the page those of the record, so that issues about the record find their controls. */
function dropBlankRows(node: FormNode): FormNode {
  if (node.kind === 'list') setRows(node, keptRows(node));
  if (node.kind !== 'input') node.children.forEach(dropBlankRows);
  return node;
}

function refusal(node: FormNode, code: 'type' | 'limit', key: 'unreadable' | 'tooLarge'): Issue {
  const label = labelOf(node);
  return createIssue({ label }, code, pathOf(node), {
    cause: key,
    message: formText(key, { label }, node.form.translate),
  });
}

/**
 * Reads a submitted form. With `record`, the result is the whole record after the edit.
 *
 * @example
 * readForm(Contact, new URLSearchParams('lastName=Byron'), { record }).data; // { ...record, lastName: 'Byron' }
 */
export function readForm<Data>(
  schema: Parser<Data>,
  body: FormBody | undefined,
  options: FormOptions = {},
): FormResult<Data> {
  const root = createForm(schema, options);
  let filling: Filling;
  try {
    filling = enterBody(root, body);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return {
      success: false,
      issues: [refusal(root, 'limit', 'tooLarge')],
      submitted: toSubmitted(createForm(schema, options)),
    };
  }

  const { request, unreadable } = filling;
  if (request) {
    const focus = perform(request.node, request.verb);
    return {
      success: false,
      issues: [],
      submitted: { ...toSubmitted(root), [markName('focus', focus)]: '1' },
    };
  }
  const { success, data, issues = [] } = parseForm(root);
  if (success && unreadable.length === 0) {
    let submitted: Submitted | undefined;
    const get = (): Submitted => (submitted ??= toSubmitted(dropBlankRows(root)));
    return Object.defineProperty({ success, data }, 'submitted', { get }) as FormResult<Data>;
  }
  const refusals = unreadable.slice(0, MOST_ISSUES).map((node) => refusal(node, 'type', 'unreadable'));
  const refused = new Set(refusals.map(({ path }) => JSON.stringify(path)));
  const others = issues.filter(({ path }) => !refused.has(JSON.stringify(path)));
  return {
    success: false,
    issues: [...refusals, ...others].slice(0, MOST_ISSUES),
    submitted: toSubmitted(root),
  };
}
