import {
  comparisonKey,
  conditionHolds,
  createIssue,
  type Field,
  type Issue,
  type ObjectField,
  referenceId,
} from 'omnischema';
import { drawnField, parseField } from '../model/fields.js';
import { type InputNode, isNothing, type Reading } from '../model/nodes.js';
import { isTag, onlyValueOf, optionsOf, readJson, withoutZeroSeconds } from '../model/notation.js';
import { MACHINE_NUMBER } from '../model/spelling.js';
import { withCurrency } from './live.js';
import { doubtAbout, plainNumber } from './typed.js';

/** Text as it comes back from a page: browsers unify line ends and replace what UTF-8 or HTML cannot hold. */
function asSubmitted({ notation }: InputNode, text: string): string {
  if (notation.includes('time')) return withoutZeroSeconds(text);
  return text.replace(/\r\n?/g, '\n').replace(/[\0\p{Cs}]/gu, '\ufffd');
}

/** A page gives ids as text. The choices, the declared `id` or the stored one tell whether they are numbers. */
function hasNumericIds(node: InputNode, { schema }: ObjectField): boolean {
  const id = schema.getField('id');
  const isNumeric =
    id?.kind === 'scalar' ? id.type.jsType === 'Number' : typeof referenceId(node.stored) === 'number';
  return node.hasNumericIds ?? isNumeric;
}

function typedValue(node: InputNode, field: Field): unknown {
  const { text, notation } = node;
  if (notation === 'box') return text === 'true' || text;
  if (notation === 'option') return optionsOf(field).get(text)?.value ?? text;
  if (notation === 'json') return readJson(text);
  if (notation === 'file') return readJson(text) ?? text;
  if (notation === 'number') return plainNumber(node) ?? text;
  return field.kind === 'object' && hasNumericIds(node, field) && MACHINE_NUMBER.test(text.trim())
    ? Number(text)
    : text;
}

/** What a blank control gives when its field cannot be left out. */
function blankValue({ notation, field, form }: InputNode): unknown {
  if (notation === 'box') return false;
  const takesEmptyText = notation === 'text' && field.required === 'present' && field.default === undefined;
  return takesEmptyText && parseField(field, '', form).success ? '' : onlyValueOf(field);
}

/** The control whose value this one repeats, if any. */
export function confirmedBy({ field, parent }: InputNode): InputNode | undefined {
  const sibling =
    field.confirms === undefined ? undefined : parent?.children.find(({ key }) => key === field.confirms);
  return sibling?.kind === 'input' ? sibling : undefined;
}

/** In a new record, an unticked box is `false` if a sibling waits for that: the user has no other way to say it. */
export function isAskedForNo({ notation, field, parent, text }: InputNode): boolean {
  if (notation !== 'box' || text !== '' || !parent || !isNothing(parent.stored)) return false;
  return parent.children.some(
    (sibling) =>
      sibling.field.when?.field === field.name && conditionHolds(sibling.field, { [field.name]: false }),
  );
}

const edited = (value: unknown, issues?: readonly Issue[]): Reading => ({
  value,
  isTouched: true,
  isFilled: true,
  isEmptied: false,
  issues,
});

/** True if other text stands for the stored value, as "1.1" does for "1.10". Emails that differ in case do not. */
function isStoredValue({ field, stored, hasSecret }: InputNode, value: unknown): boolean {
  if (hasSecret || isNothing(stored)) return false;
  return typeof value === 'string'
    ? value === stored
    : comparisonKey(field, value) === comparisonKey(field, stored);
}

function readTyped(node: InputNode): Reading {
  const { text, stored, form } = node;
  const original = confirmedBy(node);
  const field = withCurrency((original ?? node).field, node);
  const typed = typedValue(node, drawnField(field));
  if (typed === undefined)
    return edited(text, [createIssue(field, 'format', [], { format: 'JSON' }, form.translate)]);
  // Only what was typed is converted. The whole is then parsed strictly, which leaves stored values as they are.
  const { success, data, issues } = parseField(field, typed, form, typeof typed === 'string');
  const doubt = doubtAbout(node, issues);
  if (doubt) return edited(text, [doubt]);
  if (!success) return edited(typed, original ? undefined : issues);
  return isStoredValue(node, data) ? { ...edited(stored), isTouched: false } : edited(data);
}

export function readInput(node: InputNode): Reading {
  const { text, storedText, stored, notation } = node;
  if (node.upload) return edited(node.upload);
  const isBlank = (notation === 'secret' ? text : text.trim()) === '';
  if (text === storedText || asSubmitted(node, text) === asSubmitted(node, storedText)) {
    const value = isNothing(stored) ? blankValue(node) : stored;
    return {
      value,
      isTouched: false,
      isFilled: !isNothing(stored) && (!isBlank || node.hasSecret) && !isTag(node),
      isEmptied: false,
    };
  }
  if (!isBlank) return readTyped(node);
  return { value: blankValue(node), isTouched: true, isFilled: false, isEmptied: notation !== 'box' };
}
