import {
  compileValue,
  createRuleTable,
  type DataType,
  type EnumOption,
  type Field,
  referenceId,
  resolveCurrency,
  type ScalarField,
  timeZoneOffset,
} from 'omnischema';
import { isFile, isSecret, memoize } from 'omnischema/fields';
import { defaultOf, drawnField } from './fields.js';
import { ancestry, type FormNode, type InputNode, isNothing, type Notation } from './nodes.js';
import { isTemporal, respell } from './spelling.js';

const NOTATIONS = /* @__PURE__ */ createRuleTable<Notation>('forms', {
  Number: 'number',
  DateTime: 'datetime-local',
  Date: 'date',
  Time: 'time',
});
const YES_OR_NO = [
  { label: 'Yes', value: true },
  { label: 'No', value: false },
];
/** Stands for a referenced record that has no id yet. */
const UNSAVED = '$unsaved';

export function notationOf(node: FormNode, field = drawnField(node.field)): Notation {
  const { parent } = node;
  if (field.kind !== 'scalar') return 'reference';
  if (isSecret(field)) return 'secret';
  if (isFile(field)) return 'file';
  const { type, enumValues, ui, confirms } = field;
  const original =
    confirms !== undefined && parent?.kind === 'group' && parent.fields.find(({ name }) => name === confirms);
  if (original) return notationOf(node, original);
  if (type.jsType === 'Boolean') {
    const presentation = ui.presentation ?? (enumValues || field.nullable ? 'select' : 'checkbox');
    // An unticked box could not be told from a blank row, or from a value that is not shown.
    const needsBlank = node.isWriteOnly || (parent !== undefined && parent.kind !== 'group');
    return needsBlank || presentation === 'select' || presentation === 'radio' ? 'option' : 'box';
  }
  if (enumValues) return 'option';
  return NOTATIONS.find(type) ?? (type.jsType === 'Any' || type.jsType === 'Object' ? 'json' : 'text');
}

/** A field's options by the text that each submits. `null` is the blank one. */
export const optionsOf = memoize((field: Field) => {
  const options = (field.enumValues ?? YES_OR_NO) as readonly EnumOption[];
  const isPlain = options.every(
    ({ value }) => typeof value !== 'string' || /^(?!\s*$)[^\p{Cc}\p{Cs}]+$/u.test(value),
  );
  const isDistinct = new Set(options.map(({ value }) => String(value))).size === options.length;
  const spell = isPlain && isDistinct ? String : JSON.stringify;
  return new Map(options.map((option) => [option.value === null ? '' : spell(option.value), option]));
});

/** What JSON text stands for. Other text stands for itself, unless it begins as JSON does: that gives `undefined`. */
export function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return /^\s*[[{"]/.test(text) ? undefined : text;
  }
}

/** Controls show whole seconds, and leave them out when they are zero, as browsers do. */
export const withoutZeroSeconds = (text: string): string => text.replace(/(\d\d:\d\d):00(?:\.0+)?$/, '$1');

const withoutLimits = memoize((type: DataType) => compileValue(type));

/** A Day.js object, or a day given as a local midnight, as the `Date` that parsing makes of it. */
export function asDate(node: InputNode, value: unknown): unknown {
  const { type } = drawnField(node.field);
  if (!isTemporal(node) || typeof value !== 'object') return value;
  return withoutLimits(type as DataType).safeParse(value, { jit: false }).data ?? value;
}

/** A date or time in machine format. */
export function clockText(node: InputNode, given: unknown): string {
  const { notation, form } = node;
  const value = asDate(node, given);
  const isClock = notation === 'time' && typeof value === 'string';
  const moment = new Date(isClock ? `1970-01-01T${value}Z` : (value as Date)).getTime();
  if (Number.isNaN(moment)) return String(value);
  const offset = notation === 'datetime-local' ? timeZoneOffset(moment, form.timeZone) : 0;
  const [day = '', clock = ''] = new Date(moment + offset).toISOString().split(/[T.]/);
  return notation === 'date' ? day : withoutZeroSeconds(notation === 'time' ? clock : `${day}T${clock}`);
}

function numberText({ type, validation }: Field & { kind: 'scalar' }, value: unknown): string {
  const padded = typeof value === 'number' && type.isA('Currency') && value.toFixed(validation.scale);
  return padded && Number(padded) === value ? padded : String(value);
}

/** The text with which a control shows a value. */
export function textOf(node: InputNode, value: unknown, field = drawnField(node.field)): string {
  if (isNothing(value) || node.notation === 'secret') return '';
  if (field.kind !== 'scalar') return String(referenceId(value) ?? UNSAVED);
  switch (node.notation) {
    case 'box':
      return value === true ? 'true' : '';
    case 'option':
      return [...optionsOf(field)].find(([, option]) => option.value === value)?.[0] ?? JSON.stringify(value);
    case 'json':
      if (typeof value === 'string' && readJson(value) === value) return value;
      return typeof value === 'bigint' ? String(value) : (JSON.stringify(value, undefined, 2) ?? '');
    case 'file':
      return JSON.stringify(value);
    case 'number':
      return respell(node, numberText(field, value));
    case 'text':
      return field.type.toString(value);
    default:
      return respell(node, clockText(node, value));
  }
}

/** The one value that a required field can have, if it has only one. Unions tell their kinds apart by these. */
export function onlyValueOf(field: Field): unknown {
  const options = field.enumValues as readonly EnumOption[] | undefined;
  return field.isRequired && options?.length === 1 ? options[0]?.value : undefined;
}

/** True for such a field beside others. It comes and goes with them, and so never counts as filled in. */
export function isTag({ field, parent }: FormNode): boolean {
  return onlyValueOf(field) !== undefined && parent?.kind === 'group' && parent.fields.length > 1;
}

function withStoredCurrency(node: InputNode): Field {
  const field = drawnField(node.field);
  return (field as ScalarField).currencyField
    ? resolveCurrency(
        field,
        ancestry(node).map(({ stored }) => stored),
      )
    : field;
}

/** The text of the stored value. Without one, a control that cannot show a placeholder starts on its default. */
export function openingText(node: InputNode): string {
  const { field, stored, notation, form } = node;
  if (stored !== undefined && (stored !== null || field.nullable))
    return node.isWriteOnly ? '' : textOf(node, stored, withStoredCurrency(node));
  const isPicked = notation === 'box' || notation === 'option';
  // A default such as "now" would differ by the time the form came back.
  const isFixedTime = isTemporal(node) && typeof field.default !== 'function';
  return isPicked || isFixedTime
    ? textOf(node, defaultOf(field, form) ?? (isTag(node) ? onlyValueOf(field) : undefined))
    : '';
}
