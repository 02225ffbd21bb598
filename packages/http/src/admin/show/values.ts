import { type Field, getOwn, isPlainObject, type ScalarField } from 'omnischema';
import type { AdminVisit } from '../admin-visit.js';

export const hasValue = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 : value !== undefined && value !== null && value !== '';

export function shortened(text: string, length: number): string {
  // A character may take two code units, and must not be cut in half.
  const characters = Array.from(text.slice(0, 2 * length + 1));
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

function scalarText(
  { admin: { formats }, settings }: AdminVisit,
  field: ScalarField,
  value: unknown,
): string {
  const label = field.enumValues?.find((option) => option.value === value)?.label;
  if (label !== undefined) return settings.translate?.('option', { name: field.name, label }) ?? label;
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'number') return formats.number(field, value);
  if (typeof value !== 'string') return JSON.stringify(value);
  return field.type.isA('DateTime') ? formats.moment(field, value) : value;
}

/** A value in words. It takes what `present` gave, so nothing hidden can reach it. */
export function valueText(visit: AdminVisit, field: Field, value: unknown): string {
  if (!hasValue(value)) return '';
  if (field.kind === 'scalar') return scalarText(visit, field, value);
  if (field.kind === 'list' && Array.isArray(value)) {
    return value
      .map((item) => valueText(visit, field.item, item))
      .join(field.item.kind === 'scalar' ? ', ' : '; ');
  }
  if (field.kind === 'map' && isPlainObject(value)) {
    return Object.entries(value)
      .map(([key, item]) => `${key}: ${valueText(visit, field.item, item)}`)
      .join(', ');
  }
  if (field.kind === 'object' && isPlainObject(value)) {
    const parts = field.schema
      .kindOf(value)
      .fields.map((inner) => valueText(visit, inner, getOwn(value, inner.name)));
    return parts.filter(Boolean).join(', ');
  }
  return typeof value === 'string' ? value : JSON.stringify(value);
}
