import { translateLabel } from 'omnischema';
import { isRecursive } from '../model/build.js';
import { isMap } from '../model/edit.js';
import {
  type FormNode,
  type GroupNode,
  isNothing,
  type ListNode,
  type ParentNode,
  type UnionNode,
} from '../model/nodes.js';
import { kindsOf, drawnField } from '../model/fields.js';
import { isTag, onlyValueOf } from '../model/notation.js';
import { type Caption, captionOf } from './control.js';
import { declaredColumns, tableColumnOf } from './table.js';
import { labelOf, placeOf } from '../wording/labels.js';
import { controlText, type ControlTextKey } from '../wording/texts.js';

/** A button that changes the structure of a form. */
export interface Action {
  readonly verb: 'add' | 'open' | 'remove' | 'up' | 'down';
  /** What the button shows. */
  readonly text: string;
  /** Its accessible name, which also says what it acts on. */
  readonly label: string;
  readonly isDisabled: boolean;
}

/** The caption of a group, list or union, and the button that belongs at its end, if any. */
export interface Section extends Caption {
  readonly action: Action | undefined;
}

/** Fields that share a `ui.group`, or a run of fields that have none. */
export interface FieldGroup {
  readonly title: string | undefined;
  readonly nodes: FormNode[];
}

/** Makes the buttons of a node, whose label they share. Those inside a row say which, as other rows have the same. */
function actionsOn(node: FormNode) {
  const params = { label: labelOf(node) };
  const owner = node.parent?.kind === 'list' ? node.parent : node;
  const place = owner.parent?.kind === 'list' ? '' : placeOf(owner).slice(0, -2);
  return (verb: Action['verb'], key: ControlTextKey, text?: string, isDisabled = false): Action => {
    const name = controlText(key, params, node.form.translate);
    return { verb, text: text ?? name, label: place ? `${name} (${place})` : name, isDisabled };
  };
}

function sectionAction(node: ParentNode): Action | undefined {
  if (node.isReadOnly) return undefined;
  if (node.kind === 'list') {
    const isFull = node.children.length >= (drawnField(node.field).validation.maxItems ?? Infinity);
    return actionsOn(node)('add', 'addTo', undefined, isFull);
  }
  if (node.kind !== 'group') return undefined;
  if (node.state !== 'open') return actionsOn(node)('open', 'open');
  const isRemovable = node.parent?.kind === 'group' && !node.field.isRequired && isRecursive(node);
  return isRemovable ? actionsOn(node)('remove', 'removeNamed') : undefined;
}

/** Describes what surrounds the children of a group, list or union. */
export function describeSection(node: ParentNode, error?: string, hint?: string): Section {
  return { ...captionOf(node, error, hint), action: sectionAction(node) };
}

/** False for a union that has one kind or is locked, whose picker is not drawn. */
export const hasChoice = ({ field, isReadOnly }: UnionNode): boolean =>
  !isReadOnly && kindsOf(field).length > 1;

/** The buttons of one row of a list or map. */
export function rowActions(row: FormNode): Action[] {
  const list = row.parent as ListNode;
  if (list.isReadOnly) return [];
  const action = actionsOn(row);
  const remove = action('remove', 'removeNamed', controlText('remove', {}, row.form.translate));
  if (isMap(list)) return [remove];
  return [
    action('up', 'moveUp', '↑', row === list.children[0]),
    action('down', 'moveDown', '↓', row === list.children.at(-1)),
    remove,
  ];
}

/** False for what is read-only and has no value yet, and for a tag that says what its union's picker says. A table has no gaps. */
function isWorthDrawing(node: FormNode): boolean {
  const { field, stored, parent } = node;
  if (tableColumnOf(node)) return true;
  if (node.isReadOnly) return !isNothing(stored) || !!field.calculate || field.default !== undefined;
  const isSaid = parent?.parent?.kind === 'union' && hasChoice(parent.parent) && isTag(node);
  return !isSaid || (stored ?? onlyValueOf(field)) !== onlyValueOf(field);
}

/** The children of a group that are to be drawn, gathered by `ui.group`. Ask `applies` about each as well. */
export function fieldGroups({ children, form }: GroupNode): FieldGroup[] {
  const groups: FieldGroup[] = [];
  for (const node of children.filter(isWorthDrawing)) {
    const label = node.parent?.field.kind === 'tuple' ? undefined : node.field.ui.group;
    const title = label && translateLabel({ label }, form.translate);
    const group = title ? groups.find((other) => other.title === title) : groups.at(-1);
    if (group && group.title === title) group.nodes.push(node);
    else groups.push({ title, nodes: [node] });
  }
  return groups;
}

/** How many of a row's twelve columns a node takes, by its `ui.width`. */
export function columnsOf({ field, parent }: FormNode): number {
  return (parent?.kind === 'group' && declaredColumns(field)) || 12;
}
