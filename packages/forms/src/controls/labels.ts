import { type EnumOption, type Field, translateLabel } from 'omnischema';
import type { FormNode, ListNode } from '../model/nodes.js';
import { shapeOf } from '../model/shapes.js';
import { formText } from './texts.js';

const KIND_NAMES = new Map([
  ['String', 'Text'],
  ['Integer', 'Whole number'],
  ['Boolean', 'Yes or no'],
  ['DateTime', 'Date and time'],
  ['Url', 'Web address'],
  ['list', 'List'],
  ['tuple', 'List'],
  ['map', 'Named values'],
]);

function onlyOption(field: Field): string | undefined {
  const options = field.enumValues as readonly EnumOption[] | undefined;
  return options?.length === 1 ? options[0]?.label : undefined;
}

function shapeName(field: Field): string {
  if (field.kind === 'object') {
    const { label, fields } = field.schema;
    return (label === 'Record' && fields.map(onlyOption).find(Boolean)) || label;
  }
  const name = field.kind !== 'scalar' ? field.kind : field.enumValues ? 'Choice' : field.type.name;
  return onlyOption(field) ?? KIND_NAMES.get(name) ?? name;
}

/** Names for the members of a union: their labels where these differ, else what each of them is. */
export function kindLabels(kinds: readonly Field[]): string[] {
  const isShared = (name: string, names: string[]): boolean =>
    names.indexOf(name) !== names.lastIndexOf(name);
  const labels = kinds.map(({ label }) => label);
  return kinds
    .map((kind) => (kind.label && !isShared(kind.label, labels) ? kind.label : shapeName(shapeOf(kind))))
    .map((name, index, names) => (isShared(name, names) ? `${name} ${index + 1}` : name));
}

/** Only endings that are sure: "Categories" and "Statuses" stay as they are. */
const PLURAL_ENDING = /(?<=ss|x|sh|tch)es$|(?<=[^aeiosu]|[^hiosvxz]e)s$/;

/** A node's label in the form's language. Rows, and members of a tuple that have no label of their own, are numbered. */
export function labelOf(node: FormNode): string {
  const { field, parent, key, form } = node;
  const { translate } = form;
  if (node.kind === 'input' && node.role !== 'value') return formText(node.role, {}, translate);
  if (parent?.kind === 'union') return labelOf(parent);
  if (parent?.kind === 'entry') return formText('value', {}, translate);
  const label = translateLabel(field, translate) || formText('value', {}, translate);
  const isNumbered =
    parent?.kind === 'list' || (typeof key === 'number' && field.label === parent?.field.label);
  if (!isNumbered) return label;
  const index = typeof key === 'number' ? key : (parent as ListNode).children.indexOf(node);
  const isNested = parent?.parent?.kind === 'list' && field.label === parent.field.label;
  // A label that was made from a field's name is taken to be English. A lone control keeps its list's whole label.
  const isPlural =
    node.kind === 'group' && label.replaceAll(' ', '').toLowerCase() === String(parent?.key).toLowerCase();
  const own = isPlural ? label.replace(PLURAL_ENDING, '') : label;
  return formText('row', { label: isNested ? `${labelOf(parent)},` : own, number: index + 1 }, translate);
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
