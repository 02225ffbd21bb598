import { getOwn, isPlainObject } from 'omnischema';
import { type Choice, type FormNode, type InputNode, isNothing, ancestry } from '../model/nodes.js';
import { idOf, nameOf } from '../model/paths.js';
import { drawnField } from '../model/fields.js';
import { confirmedBy } from '../values/input.js';
import { liveValue, withCurrency } from '../values/live.js';
import { clockText, isTag, optionsOf, textOf } from '../model/notation.js';
import type { Attributes } from '../model/control-types.js';
import { typingAttributes } from './attributes.js';
import { labelOf } from '../wording/labels.js';
import { controlText } from '../wording/texts.js';

/** What is written around a control or a group of controls. */
export interface Caption {
  readonly id: string;
  readonly label: string;
  readonly description: string | undefined;
  readonly descriptionId: string;
  readonly error: string | undefined;
  readonly errorId: string;
  /** The ids of the error and the description, as far as there are any. */
  readonly describedBy: string | undefined;
}

/** All that a renderer needs to draw one control. */
export interface Control extends Caption {
  readonly widget: 'input' | 'textarea' | 'select' | 'radio' | 'checkbox' | 'toggle';
  readonly name: string;
  /** What it shows: its text, or the value of its chosen option. For a box, `'true'` or `''`. */
  readonly text: string;
  /** It must be filled in if its group is. The `required` attribute is set only if it must be in any case. */
  readonly isRequired: boolean;
  /** Of a select or radio group. */
  readonly options: readonly { readonly value: string; readonly label: string }[];
  /** The currency of an amount. */
  readonly unit: string | undefined;
  /** Of the browser's date picker that goes beside a text box for a date. What is picked is in machine format. */
  readonly calendar?: Attributes | undefined;
  /** All but the value and `checked`, with absent ones left out. For radios, they belong on the group. */
  readonly attributes: Attributes;
}

export interface ControlState {
  /** The message to show. */
  readonly error?: string | undefined;
  /** Follows the description, as "Checking…" does. */
  readonly hint?: string | undefined;
  /** Makes the control a picker. */
  readonly choices?: readonly Choice[] | undefined;
}

export function captionOf(node: FormNode, error?: string, hint?: string): Caption {
  const { field, parent, form } = node;
  const id = idOf(node);
  const given =
    parent?.kind === 'list' && field.description === parent.field.description ? undefined : field.description;
  const own = given && (form.translate?.('description', { name: field.name, description: given }) ?? given);
  const description = own && hint ? `${own} ${hint}` : own || hint;
  const [descriptionId, errorId] = [`${id}-description`, `${id}-error`];
  const describedBy = `${error ? errorId : ''} ${description ? descriptionId : ''}`.trim() || undefined;
  return { id, label: labelOf(node), description, descriptionId, error, errorId, describedBy };
}

/** A populated reference is best known by its first text. */
function storedLabel({ field, stored, storedText }: InputNode, text: string): string {
  const drawn = drawnField(field);
  if (text !== storedText || drawn.kind !== 'object' || !isPlainObject(stored)) return text;
  const names = drawn.schema
    .view('public')
    .getFieldList()
    .filter((name) => name !== 'id');
  return names.map((name) => getOwn(stored, name)).find((value) => typeof value === 'string') || text;
}

function optionsFor(
  node: InputNode,
  text: string,
  choices: readonly Choice[] | undefined,
): Control['options'][number][] {
  const { translate } = node.form;
  const { name } = node.field;
  const options =
    node.notation === 'option' || node.notation === 'box'
      ? [...optionsOf(drawnField(node.field))].map(([value, { label }]) => ({
          value,
          label: translate?.('option', { name, label }) ?? label,
        }))
      : (choices ?? []).map(({ value, label }) => ({ value: String(value), label }));
  // A select with no option for its value would submit another.
  for (const value of [node.initialText, text]) {
    if (value && !options.some((option) => option.value === value))
      options.push({ value, label: storedLabel(node, value) });
  }
  return options;
}

function withBlankOption(node: InputNode, options: Control['options'], isRadio: boolean): Control['options'] {
  const { field, parent, initialText, form } = node;
  const isOptional = field.nullable || (!field.isRequired && field.default === undefined);
  // A group or row that may be left out goes when all of it is blank, so all of it must allow that.
  const isInOptionalPart = !!parent && (parent.kind !== 'group' || !isAlwaysNeeded(parent));
  const canBeCleared = isOptional || (isInOptionalPart && node.role === 'value' && !isTag(node));
  const isNeeded = isRadio ? canBeCleared && initialText !== '' : canBeCleared || initialText === '';
  if (!isNeeded || options.some(({ value }) => value === '')) return options;
  const blank = {
    value: '',
    label: field.ui.placeholder ?? controlText(isOptional || isRadio ? 'none' : 'choose', {}, form.translate),
  };
  return isRadio ? [...options, blank] : [blank, ...options];
}

/** True if the form cannot be saved while a node is blank, whatever else is entered. */
function isAlwaysNeeded(node: FormNode): boolean {
  return ancestry(node).every(
    ({ field, parent }) =>
      !parent ||
      (parent.kind === 'group' &&
        field.isRequired &&
        !field.when &&
        !field.nullable &&
        field.default === undefined),
  );
}

function needsEntry(node: InputNode): boolean {
  const { field, notation, parent } = node;
  if (node.isReadOnly || node.hasSecret || node.role !== 'value' || parent?.kind !== 'group') return false;
  if (notation === 'box') return field.validation.equals === true;
  // A confirmation is needed once its original is entered, which a stored value need not be.
  const original = confirmedBy(node);
  if (original) return isNothing(original.stored) && needsEntry(original);
  const takesBlank =
    field.nullable || field.default !== undefined || (notation === 'text' && field.required !== true);
  return field.isRequired && !takesBlank;
}

function calendarFor(node: InputNode, label: string): Attributes | undefined {
  const { notation, spelling, isReadOnly, form } = node;
  if (spelling !== 'locale' || isReadOnly || !notation.includes('date')) return undefined;
  const value = node.text && liveValue(node);
  return {
    type: notation,
    value: value instanceof Date ? clockText(node, value) : '',
    // The keyboard is better served by the text box.
    tabIndex: -1,
    'aria-label': controlText('calendar', { label }, form.translate),
  };
}

/**
 * Describes one control, looking at nothing but its own node and those around it.
 *
 * @example
 * describeControl(findNode(form, ['email']) as InputNode).attributes; // { inputMode: 'email', name: 'email', … }
 */
export function describeControl(node: InputNode, { error, choices, hint }: ControlState = {}): Control {
  const { field, notation, isReadOnly } = node;
  const drawn = withCurrency(drawnField(field), node);
  const scalar = drawn.kind === 'scalar' ? drawn : undefined;
  const { presentation } = drawn.ui;
  const keepsSecret = node.hasSecret && !isReadOnly;
  const caption = captionOf(
    node,
    error,
    hint ?? (keepsSecret ? controlText('keepSecret', {}, node.form.translate) : undefined),
  );
  const isRequired = needsEntry(node);
  let text = field.calculate && !node.isWriteOnly ? textOf(node, liveValue(node), drawn) : node.text;
  let widget: Control['widget'] = 'input';
  let options: Control['options'] = [];
  let own: Attributes;

  if (notation === 'box') {
    widget = presentation === 'toggle' ? 'toggle' : 'checkbox';
    own = {
      type: 'checkbox',
      value: 'true',
      role: widget === 'toggle' ? 'switch' : undefined,
      disabled: isReadOnly,
    };
  } else if (isReadOnly && (notation === 'option' || notation === 'reference')) {
    text = optionsFor(node, text, choices).find(({ value }) => value === text)?.label ?? text;
    own = { type: 'text', readOnly: true };
  } else if (notation === 'option' || (choices && notation !== 'secret')) {
    widget = presentation === 'radio' ? 'radio' : 'select';
    options = withBlankOption(node, optionsFor(node, text, choices), widget === 'radio');
    own = { disabled: isReadOnly };
  } else {
    own = typingAttributes(node, scalar);
    if (own.type === 'textarea') [widget, own.type] = ['textarea', undefined];
  }

  const name = nameOf(node);
  const attributes: Attributes = { id: caption.id, name };
  for (const key in own) if (own[key] !== undefined && own[key] !== false) attributes[key] = own[key];
  if (isRequired && !field.confirms && isAlwaysNeeded(node)) attributes.required = true;
  if (error) attributes['aria-invalid'] = 'true';
  if (caption.describedBy) attributes['aria-describedby'] = caption.describedBy;
  return Object.assign(caption, {
    widget,
    name,
    text,
    isRequired,
    options,
    unit: scalar?.currency,
    calendar: calendarFor(node, caption.label),
    attributes,
  });
}
