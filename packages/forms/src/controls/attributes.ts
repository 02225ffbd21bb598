import type { ScalarField } from 'omnischema';
import { type Attributes, controlTypes } from '../model/control-types.js';
import { defaultOf } from '../model/fields.js';
import { ancestry, type InputNode } from '../model/nodes.js';
import { textOf } from '../model/notation.js';
import { MACHINE_NUMBER, spellDay } from '../model/spelling.js';
import { controlText } from '../wording/texts.js';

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

function inputType({ notation, spelling, initialText }: InputNode, wanted: Attributes[string]): string {
  if (notation === 'secret') return 'password';
  if (notation === 'json' || /[\r\n]/.test(initialText)) return 'textarea';
  if (spelling === 'locale') return 'text';
  const type = String(wanted ?? (notation === 'reference' || notation === 'number' ? 'text' : notation));
  const isKept =
    initialText === '' ? !NEVER_BLANK.includes(type) : (KEPT_TEXT[type]?.test(initialText) ?? true);
  return isKept ? type : 'text';
}

/** The limits that a browser can check without refusing anything that the schema accepts. */
function limits(node: InputNode, { validation, type, round }: ScalarField, element: string): Attributes {
  const { min, max } = validation;
  // A control of the application's own may make a slider of these.
  if (node.notation === 'number' && node.spelling === 'machine') {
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

/** A phone's number pads have no minus sign, so a number that may be negative gets the whole keyboard. */
function keyboardFor({ type, validation }: ScalarField): string {
  return Number(validation.min) >= 0 ? (type.isA('Integer') ? 'numeric' : 'decimal') : 'text';
}

/** What to type into a text box for a date or time: "DD.MM.YYYY hh:mm". */
function formatHint({ notation, spelling, form }: InputNode): string | undefined {
  if (spelling !== 'locale' || notation === 'number') return undefined;
  const [day = '', month = '', year = ''] = controlText('dateLetters', {}, form.translate);
  const date = spellDay(form, year.repeat(4), month + month, day + day);
  return notation === 'date' ? date : notation === 'time' ? 'hh:mm' : `${date} hh:mm`;
}

/** The default that a blank control stands for. Blanking a nullable field clears it instead. */
function defaultText(node: InputNode): string {
  const { field, stored, form } = node;
  const isUnknown =
    node.hasSecret || typeof field.default === 'function' || (field.nullable && stored !== undefined);
  return isUnknown ? '' : textOf(node, defaultOf(field, form));
}

/** The attributes of a control that is typed into, with `textarea` as one of the types. */
export function typingAttributes(node: InputNode, field: ScalarField | undefined): Attributes {
  const { notation, spelling, isReadOnly } = node;
  const rule = field && controlTypes.find(field.type);
  let type = inputType(node, rule?.type);
  // A field that its condition has hidden must never hold up the form, nor must text that a transform would mend.
  const isUnchecked = ancestry(node).some((next) => next.field.when || next.field.transform);
  if (isUnchecked && (type === 'email' || type === 'url')) type = 'text';
  return {
    readOnly: isReadOnly,
    inputMode: notation === 'number' && field && keyboardFor(field),
    step: ((notation === 'number' && spelling === 'machine') || type.includes('time')) && 'any',
    spellCheck: notation === 'json' && 'false',
    // Were a browser to fill in the password it knows, an untouched form would replace the stored one.
    autoComplete: notation === 'secret' && 'new-password',
    ...(field && !isUnchecked && !isReadOnly && limits(node, field, type)),
    ...rule,
    type,
    placeholder: node.field.ui.placeholder ?? (defaultText(node) || (rule?.placeholder ?? formatHint(node))),
  };
}
