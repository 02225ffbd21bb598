import { conditionHolds, createIssue, type Field, type ObjectField, referenceId } from 'omnischema';
import { type InputNode, isNothing, type Reading } from '../model/nodes.js';
import { parseField, shapeOf } from '../model/shapes.js';
import { isTag, onlyValueOf, optionsOf, readJson, withoutZeroSeconds } from './notation.js';

/** What a number input submits, in any locale. */
export const MACHINE_NUMBER = /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;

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
  const isNumeric = field.kind === 'object' ? hasNumericIds(node, field) : notation === 'number';
  return isNumeric && MACHINE_NUMBER.test(text.trim()) ? Number(text) : text;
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

/** "1.500" where points group thousands. The needless zero shows that it may be no machine format. */
function mayBeThousands({ notation, text, field, form }: InputNode): boolean {
  if (notation !== 'number' || !form.locale || (field.validation.scale ?? 0) > 2) return false;
  return /^-?[1-9]\d{0,2}\.\d\d0$/.test(text.trim()) && (1.5).toLocaleString(form.locale).includes(',');
}

export function readInput(node: InputNode): Reading {
  const { text, storedText, stored, notation, form } = node;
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
  if (isBlank)
    return { value: blankValue(node), isTouched: true, isFilled: false, isEmptied: notation !== 'box' };

  const original = confirmedBy(node);
  const { field } = original ?? node;
  const typed = typedValue(node, shapeOf(field));
  if (typed === undefined || mayBeThousands(node)) {
    const [code, params] =
      typed === undefined
        ? (['format', { format: 'JSON' }] as const)
        : (['ambiguous', { cause: 'thousands' }] as const);
    const issues = [createIssue(field, code, [], params, form.translate)];
    return { value: text, isTouched: true, isFilled: true, isEmptied: false, issues };
  }
  // Only what was typed is converted. The whole is then parsed strictly, which leaves stored values as they are.
  const { success, data, issues } = parseField(field, typed, form, typeof typed === 'string');
  return {
    value: success ? data : typed,
    isTouched: true,
    isFilled: true,
    isEmptied: false,
    issues: original ? undefined : issues,
  };
}
