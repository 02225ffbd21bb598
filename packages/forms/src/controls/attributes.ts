import { createRuleTable, type DataType, type ScalarField } from 'omnischema';
import { type InputNode, lineOf } from '../model/nodes.js';
import { defaultOf, perField } from '../model/shapes.js';
import { MACHINE_NUMBER } from '../values/input.js';
import { textOf } from '../values/notation.js';

/** Attributes under the names that React gives them, which HTML takes too, as it ignores case. */
export type Attributes = Record<string, string | number | boolean | undefined>;

const rules = /* @__PURE__ */ createRuleTable<Attributes>('forms', {
  Text: { type: 'textarea' },
  FullName: { autoComplete: 'name' },
  FirstName: { autoComplete: 'given-name' },
  LastName: { autoComplete: 'family-name' },
  StreetAddress: { autoComplete: 'address-line1' },
  City: { autoComplete: 'address-level2' },
  State: { autoComplete: 'address-level1' },
  PostalCode: { autoComplete: 'postal-code' },
  // Were a browser to fill in the password it knows, an untouched form would replace the stored one.
  Password: { type: 'password', autoComplete: 'new-password' },
  Email: { type: 'email', inputMode: 'email', autoComplete: 'email' },
  Url: { type: 'url', inputMode: 'url', autoComplete: 'url' },
  Phone: { type: 'tel', inputMode: 'tel', autoComplete: 'tel' },
  CreditCardNumber: { inputMode: 'numeric', autoComplete: 'cc-number' },
  Uuid: { autoComplete: 'off', spellCheck: 'false' },
});

/** A control's attributes that React spells otherwise than HTML does. */
const REACT_NAMES = [
  'autoCapitalize',
  'autoComplete',
  'autoCorrect',
  'autoFocus',
  'enterKeyHint',
  'inputMode',
  'maxLength',
  'minLength',
  'readOnly',
  'spellCheck',
  'tabIndex',
];

function reactName(name: string): string {
  return name === 'class' ? 'className' : (REACT_NAMES.find((other) => other.toLowerCase() === name) ?? name);
}

/**
 * Sets the attributes of the control for a type and its descendants, in every renderer. Names may be spelt as in
 * HTML or as in React. The `type` may also be `'textarea'`.
 *
 * @example
 * defineControlType('Search', { type: 'search', autoComplete: 'off' });
 */
export function defineControlType(type: DataType | string, attributes: Attributes): void {
  const named = Object.entries(attributes).map(([name, value]) => [reactName(name), value] as const);
  rules.define(type, Object.fromEntries(named));
}

/** The text that each input type keeps. It would blank, trim or respell any other. */
const KEPT_TEXT: Readonly<Record<string, RegExp>> = {
  number: MACHINE_NUMBER,
  range: MACHINE_NUMBER,
  date: /^(?!0000)\d{4}-\d\d-\d\d$/,
  time: /^\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?$/,
  'datetime-local': /^(?!0000)\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?$/,
  email: /^[!-~]+$/,
  url: /^\S+$/,
  color: /^#[\da-f]{6}$/,
};
/** These have no blank state: they submit a value of their own. */
const NEVER_BLANK = ['color', 'range'];

function inputType({ notation, initialText }: InputNode, wanted: Attributes[string]): string {
  if (notation === 'secret') return 'password';
  if (notation === 'json' || /[\r\n]/.test(initialText)) return 'textarea';
  const type = String(wanted ?? (notation === 'reference' ? 'text' : notation));
  const isKept =
    initialText === '' ? !NEVER_BLANK.includes(type) : (KEPT_TEXT[type]?.test(initialText) ?? true);
  return isKept ? type : 'text';
}

/** The limits that a browser can check without refusing anything that the schema accepts. */
function limits(node: InputNode, { validation, type, round }: ScalarField, element: string): Attributes {
  const { min, max } = validation;
  if (element === 'number' || element === 'range') {
    if (round) return {};
    // Steps count from `min`, or else from the first value, so both must be whole.
    const isWhole = type.isA('Integer') && Number.isInteger(Number(node.initialText));
    if (!isWhole) return { min: min as number, max: max as number };
    return { step: 1, min: min && Math.ceil(min as number), max: max as number };
  }
  // A moment has none, as its bounds on the clock are not in order when an hour repeats.
  if (element === 'date' || element === 'time')
    return { min: min && textOf(node, min), max: max && textOf(node, max) };
  // `maxlength` counts UTF-16 units and cuts what is pasted, and `pattern` is another dialect.
  return type.jsType === 'String' && !node.field.confirms ? { minLength: min as number } : {};
}

/** A phone's number pad has no minus sign. */
const padOf = perField(({ type, validation }) =>
  Number(validation.min) >= 0 ? ((type as DataType).isA('Integer') ? 'numeric' : 'decimal') : undefined,
);

/** The default that a blank control stands for. Blanking a nullable field clears it instead. */
function defaultText(node: InputNode): string {
  const { field, stored, form } = node;
  const isUnknown = typeof field.default === 'function' || (field.nullable && stored !== undefined);
  return isUnknown ? '' : textOf(node, defaultOf(field, form));
}

/** The attributes of a control that is typed into, with `textarea` as one of the types. */
export function typingAttributes(node: InputNode, field: ScalarField | undefined): Attributes {
  const rule = field && rules.find(field.type);
  let type = inputType(node, rule?.type);
  // A field that its condition has hidden must never hold up the form.
  const isConditional = lineOf(node).some((next) => next.field.when);
  if (isConditional && (type === 'email' || type === 'url')) type = 'text';
  const attributes: Attributes = {
    type,
    readOnly: node.isReadOnly,
    inputMode: node.notation === 'number' && field && padOf(field),
    step: (type === 'number' || type.includes('time')) && 'any',
    spellCheck: node.notation === 'json' && 'false',
  };
  Object.assign(attributes, field && !isConditional && !node.isReadOnly && limits(node, field, type), rule);
  attributes.type = type;
  attributes.placeholder = node.field.ui.placeholder ?? (defaultText(node) || rule?.placeholder);
  return attributes;
}
