import type { Issue, Parser } from 'omnischema';
import { checkOptionNames, MAX_ISSUES } from 'omnischema/fields';
import { isOnPage } from '../values/live.js';
import { createForm } from '../model/create-form.js';
import { addRow, moveRow, openGroup, removeGroup, removeRow, setRows } from '../model/edit.js';
import { type FormNode, type FormOptions, nodesIn } from '../model/nodes.js';
import { innermost, pathOf } from '../model/paths.js';
import { isRest } from '../model/rest.js';
import { parseForm } from '../values/parse-form.js';
import { keptRows } from '../values/reading.js';
import { type FormBody, sortBody, TooLarge } from './body.js';
import { fill } from './fill.js';
import { type Filling, refusalIssue } from './filling.js';
import { markName, type Submitted, toSubmitted } from './marks.js';
import { turnPage } from './pages.js';

/**
 * A `safeParse` result with what was `submitted`. A failure with no issues means that a button asked for the form
 * to be drawn again. On success `submitted` is not enumerable: it is there to show a store's refusal.
 */
export type FormResult<Data> =
  | { success: true; data: Data; issues?: undefined; readonly submitted: Submitted }
  | { success: false; issues: Issue[]; data?: undefined; readonly submitted: Submitted };

/** One object of options may serve both `readForm` and `renderForm`, and may have a result spread into it. */
export const FORM_OPTIONS: readonly string[] = [
  'record',
  'locale',
  'timeZone',
  'translate',
  'readOnly',
  'idPrefix',
  'namePrefix',
  'submitted',
  'issues',
  'choices',
  'afterControl',
  'fileUrl',
  'steps',
  'browserChecks',
  'submitLabel',
  'attributes',
  'hidden',
  'actions',
  'success',
  'data',
];

const MOST_NEW_NODES = 20_000;
const MOST_SPARE_ROWS = 200;

function enterBody(root: FormNode, body: FormBody | undefined, isForDrawing = false): Filling {
  const filling = {
    isForDrawing,
    ceiling: root.form.size + MOST_NEW_NODES,
    spareRows: MOST_SPARE_ROWS,
    refusals: new Map(),
    refusedFiles: new Map(),
  };
  fill(root, sortBody(body, root.form.namePrefix), filling);
  return filling;
}

/** Puts a form in the state in which it was submitted, and returns the node that should have the focus, if any. */
export function restoreForm(root: FormNode, submitted: FormBody): FormNode | undefined {
  return enterBody(root, submitted, true).focus;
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

/** A button saves nothing, so it is told only what the next page could not show or tell any more. */
function refusalsOf(
  root: FormNode,
  { refusals, refusedFiles }: Filling,
  isButton: boolean,
  turnsPage: boolean,
): Issue[] {
  for (const node of isButton ? [] : nodesIn(root)) {
    if (node.kind !== 'input' || !node.needsRetyping) continue;
    refusals.set(node, node.notation === 'file' ? 'fileMissing' : 'secretMissing');
    // Once told, the user may go on without it.
    node.needsRetyping = false;
  }
  const ofFiles = [...refusedFiles]
    .filter(([node]) => isOnPage(node))
    .flatMap(([node, issues]) => issues.map((issue) => ({ ...issue, path: pathOf(node) })));
  const others = [...refusals]
    .filter(
      ([node, cause]) =>
        isOnPage(node) && (!isButton || turnsPage || cause === 'rowsChanged' || cause === 'twoDates'),
    )
    .slice(0, MAX_ISSUES)
    .map(([node, cause]) => refusalIssue(node, cause));
  return [...ofFiles, ...others].slice(0, MAX_ISSUES);
}

/** A refusal says more than any other issue of its node. */
function afterRefusals(refusals: readonly Issue[], issues: readonly Issue[]): Issue[] {
  const refused = new Set(refusals.map(({ path }) => JSON.stringify(path)));
  const others = issues.filter(({ path }) => !refused.has(JSON.stringify(path)));
  return [...refusals, ...others].slice(0, MAX_ISSUES);
}

/** Does what `readForm` does, on a new form from `createForm`, whose nodes then hold what was posted. */
export function submitForm<Data = unknown>(root: FormNode, body: FormBody | undefined): FormResult<Data> {
  let filling: Filling;
  try {
    filling = enterBody(root, body);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const submitted = toSubmitted(createForm(root.form.schema, root.form));
    return { success: false, issues: [refusalIssue(root, 'tooLarge')], submitted };
  }

  const { request } = filling;
  const stepIssues = turnPage(root, request?.verb);
  const focus = stepIssues ? root : request && perform(request.node, request.verb);
  const refusals = refusalsOf(root, filling, !!focus, !!stepIssues);
  if (focus) {
    const submitted = { ...toSubmitted(root), [markName('focus', focus)]: '1' };
    return { success: false, issues: afterRefusals(refusals, stepIssues ?? []), submitted };
  }
  const { success, data, issues = [] } = parseForm(root);
  if (success && refusals.length === 0) {
    let submitted: Submitted | undefined;
    const get = (): Submitted => (submitted ??= toSubmitted(dropBlankRows(root)));
    return Object.defineProperty({ success, data }, 'submitted', { get }) as FormResult<Data>;
  }
  return {
    success: false,
    issues: afterRefusals(refusals, issues),
    submitted: toSubmitted(root),
  };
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
  checkOptionNames('readForm', options, FORM_OPTIONS);
  return submitForm(createForm(schema, options ?? {}), body);
}
