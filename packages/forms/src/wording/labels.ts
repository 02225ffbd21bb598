import { createIssue, type Issue, type IssueCode, type MessageParams, translateLabel } from 'omnischema';
import type { FormNode, ListNode } from '../model/nodes.js';
import { controlText, type ControlTextKey } from './texts.js';

/** Only endings that are sure: "Categories" and "Statuses" stay as they are. */
const PLURAL_ENDING = /(?<=ss|x|sh|tch)es$|(?<=[^aeiosu]|[^hiosvxz]e)s$/;

/** A node's label in the form's language. Rows, and members of a tuple that have no label of their own, are numbered. */
export function labelOf(node: FormNode): string {
  const { field, parent, key, form } = node;
  const { translate } = form;
  if (node.kind === 'input' && node.role !== 'value') return controlText(node.role, {}, translate);
  if (parent?.kind === 'union') return labelOf(parent);
  if (parent?.kind === 'entry') return controlText('value', {}, translate);
  const label = translateLabel(field, translate) || controlText('value', {}, translate);
  const isNumbered =
    parent?.kind === 'list' || (typeof key === 'number' && field.label === parent?.field.label);
  if (!isNumbered) return label;
  const index = typeof key === 'number' ? key : (parent as ListNode).children.indexOf(node);
  const isNested = parent?.parent?.kind === 'list' && field.label === parent.field.label;
  // A label that was made from a field's name is taken to be English. A lone control keeps its list's whole label.
  const isPlural =
    node.kind === 'group' && label.replaceAll(' ', '').toLowerCase() === String(parent?.key).toLowerCase();
  const own = isPlural ? label.replace(PLURAL_ENDING, '') : label;
  return controlText('row', { label: isNested ? `${labelOf(parent)},` : own, number: index + 1 }, translate);
}

/** What goes before a message in a summary: the rows and groups that its field is in, as in `'Line 2: '`. */
export function placeOf(node: FormNode): string {
  const places = [];
  // A union and its member have one label, which the message gives already.
  const start = node.parent?.kind === 'union' ? node.parent : node;
  for (let next: FormNode = start; next.parent; next = next.parent) {
    const isRow = next.parent.kind === 'list';
    if (isRow || (next !== start && next.kind !== 'list' && next.key !== undefined))
      places.unshift(labelOf(next));
  }
  return places.length > 0 ? `${places.join(', ')}: ` : '';
}

/** An issue of a form's own making. `cause` is also the key of its text. */
export function formIssue(
  node: FormNode,
  code: IssueCode,
  cause: ControlTextKey,
  params?: MessageParams,
): Issue {
  const label = labelOf(node);
  const message = controlText(cause, { label, ...params }, node.form.translate);
  return createIssue({ label }, code, [], { cause, message });
}
