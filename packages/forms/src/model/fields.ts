import { compileValue, type Field, isPlainObject } from 'omnischema';
import { childFields, fieldsWithin, isEmbedded, memoize } from 'omnischema/fields';
import type { FormContext } from './nodes.js';

/** As in the core's views, a list, map, tuple or union is hidden or locked whole if any part of it is. */
export const accessOf = memoize((field: Field): 'hidden' | 'read' | 'write' => {
  const parts = fieldsWithin(field, ({ kind }) => kind !== 'object');
  if (parts.some(({ ui, db }) => ui.exclude || db.foreignKeyField)) return 'hidden';
  return parts.some(({ readOnly, calculate }) => readOnly || calculate) ? 'read' : 'write';
});

const isChoice = (field: Field): boolean => field.kind === 'union' && field.mode !== 'allOf';

const anything = (): Field => compileValue('Any').root;

/** A field, or the members of it that `inner` gives, and so on. Each comes once, as unions may contain themselves. */
function leaves(field: Field, inner: (next: Field) => Field | false, seen = new Set<Field>()): Field[] {
  if (seen.has(field)) return [];
  seen.add(field);
  const union = inner(field);
  return union ? childFields(union).flatMap((member) => leaves(member, inner, seen)) : [field];
}

/** What a value of an `allOf` must be, all at once. For any other field, that field. */
export const partsOf = memoize((field: Field) =>
  leaves(field, (next) => next.kind === 'union' && !isChoice(next) && next),
);

/** The field that decides how a value is drawn: of an `allOf`, its first record, or else its first part. */
export const drawnField = memoize(
  (field: Field): Field => partsOf(field).find(isEmbedded) ?? partsOf(field)[0] ?? anything(),
);

/** The kinds that a union offers, with unions inside it opened out. */
export const kindsOf = memoize((field: Field) => {
  const kinds = leaves(field, (next) => isChoice(drawnField(next)) && drawnField(next));
  return kinds.length > 0 ? kinds : [anything()];
});

/** Whether a value has the outline that a field's controls need. */
export function fitsField(field: Field, value: unknown): boolean {
  const drawn = drawnField(field);
  if (drawn.kind === 'list' || drawn.kind === 'tuple') return Array.isArray(value);
  const isRecord = Object(value) === value && !Array.isArray(value) && !(value instanceof Date);
  return drawn.kind === 'map' || isEmbedded(drawn)
    ? isRecord
    : !isPlainObject(value) && !Array.isArray(value);
}

/** Parses one field alone. Generating code for each control would cost more than it saves. */
export function parseField(field: Field, value: unknown, form: FormContext, convert = false) {
  const { locale, timeZone, translate } = form;
  // What was typed is a new password, even if it looks like a hash.
  const storedPasswords = convert ? [] : form.storedPasswords;
  const options = { locale, timeZone, translate, convert, storedPasswords, jit: false };
  return compileValue(field).safeParse(value, options);
}

export const defaultOf = (field: Field, form: FormContext): unknown =>
  field.default === undefined ? undefined : parseField(field, undefined, form).data;
