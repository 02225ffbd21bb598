import {
  type DataRecord,
  type Field,
  getOwn,
  isPlainObject,
  resolveCurrency,
  type ScalarField,
  type Schema,
} from 'omnischema';
import { codecOf, isFile, visitField } from 'omnischema/fields';
import type { AdminContext } from '../admin-context.js';

export const hasValue = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 : value !== undefined && value !== null && value !== '';

export function shortened(text: string, length: number): string {
  // A character may take two code units, and must not be cut in half.
  const characters = Array.from(text.slice(0, 2 * length + 1));
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

/** The titles of referenced records, by their field and id. */
export type TitleLookup = (field: { readonly schema: Schema }, id: string) => string | undefined;

function scalarText(context: AdminContext, field: ScalarField, value: unknown): string {
  const {
    admin: { formats },
    settings,
  } = context;
  if (isFile(field) && isPlainObject(value)) return String(value.name);
  const codec = codecOf(field, 'json');
  if (codec) return field.type.toString(codec.decode(value));
  const label = field.enumValues?.find((option) => option.value === value)?.label;
  if (label !== undefined) return settings.translate?.('option', { name: field.name, label }) ?? label;
  if (typeof value === 'boolean') return context.text(value ? 'yes' : 'no');
  if (typeof value === 'number') return formats.number(field, value);
  if (typeof value !== 'string') return JSON.stringify(value);
  return field.type.isA('DateTime') ? formats.dateTime(field, value) : value;
}

/**
 * A value in words. It takes what `present` gave, so nothing hidden can reach it. `records` are those that the value
 * is in, innermost first: one of them may name its currency.
 */
export function valueText(
  context: AdminContext,
  field: Field,
  value: unknown,
  records: readonly DataRecord[] = [],
  titleFor?: TitleLookup,
): string {
  if (!hasValue(value)) return '';
  const inner = (part: Field, item: unknown, holders = records): string =>
    valueText(context, part, item, holders, titleFor);
  const record = isPlainObject(value) && value;
  const asJson = (): string => (typeof value === 'string' ? value : JSON.stringify(value));
  return visitField(field, {
    scalar: (scalar) => scalarText(context, resolveCurrency(scalar, records), value),
    list: ({ item }) =>
      Array.isArray(value)
        ? value.map((row) => inner(item, row)).join(item.kind === 'scalar' ? ', ' : '; ')
        : asJson(),
    map: ({ item }) =>
      record
        ? Object.entries(record)
            .map(([key, entry]) => `${key}: ${inner(item, entry)}`)
            .join(', ')
        : asJson(),
    embedded({ schema }) {
      if (!record) return asJson();
      const parts = schema
        .kindOf(record)
        .fields.map((part) => inner(part, getOwn(record, part.name), [record, ...records]));
      return parts.filter(Boolean).join(', ');
    },
    reference: (reference) => titleFor?.(reference, asJson()) ?? asJson(),
    tuple: asJson,
    union: asJson,
  });
}
