import { compileValue, type Field, isPlainObject, type UnionField } from 'omnischema';
import type { FormContext } from './nodes.js';

/** Remembers an answer for each field, since a long list asks the same of every row. */
export function perField<Answer>(answer: (field: Field) => Answer): (field: Field) => Answer {
  const answers = new WeakMap<Field, Answer>();
  return (field) => {
    if (!answers.has(field)) answers.set(field, answer(field));
    return answers.get(field) as Answer;
  };
}

/** A field and all that `inner` leads to, depth first and each once, as unions may contain themselves. */
function reach(field: Field, inner: (next: Field) => readonly Field[], found = new Set<Field>()): Set<Field> {
  if (!found.has(field)) {
    found.add(field);
    for (const next of inner(field)) reach(next, inner, found);
  }
  return found;
}

/** As in the core's views, a list, map, tuple or union is hidden or locked whole if any part of it is. */
export const accessOf = perField((field): 'hidden' | 'read' | 'write' => {
  const parts = [
    ...reach(field, (next) =>
      next.kind === 'list' || next.kind === 'map' ? [next.item] : ((next as UnionField).members ?? []),
    ),
  ];
  if (parts.some(({ ui, db }) => ui.exclude || db.foreignKeyField)) return 'hidden';
  return parts.some(({ readOnly, calculate }) => readOnly || calculate) ? 'read' : 'write';
});

const isChoice = (field: Field): boolean => field.kind === 'union' && field.mode !== 'allOf';
export const isEmbedded = (field: Field): boolean => field.kind === 'object' && !field.isReference;

const anything = (): Field => compileValue('Any').root;

/** What a value of an `allOf` must be, all at once. For any other field, that field. */
export const partsOf = perField((field) =>
  [...reach(field, (next) => (next.kind === 'union' && !isChoice(next) ? next.members : []))].filter(
    (part) => part.kind !== 'union' || isChoice(part),
  ),
);

/** The field that decides how a value is drawn: of an `allOf`, its first record, or else its first part. */
export const shapeOf = perField(
  (field) => partsOf(field).find(isEmbedded) ?? partsOf(field)[0] ?? anything(),
);

/** The kinds that a union offers, with unions inside it opened out. */
export const kindsOf = perField((field) => {
  const kinds = [
    ...reach(field, (next) => (isChoice(shapeOf(next)) ? (shapeOf(next) as UnionField).members : [])),
  ];
  const drawable = kinds.filter((kind) => !isChoice(shapeOf(kind)));
  return drawable.length > 0 ? drawable : [anything()];
});

/** Whether a value has the outline that a field's controls need. */
export function fitsShape(field: Field, value: unknown): boolean {
  const shape = shapeOf(field);
  if (shape.kind === 'list' || shape.kind === 'tuple') return Array.isArray(value);
  const isRecord =
    typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
  return shape.kind === 'map' || isEmbedded(shape)
    ? isRecord
    : !isPlainObject(value) && !Array.isArray(value);
}

/** The core's verdict on one field alone. Generating code for each control would cost more than it saves. */
export function parseField(field: Field, value: unknown, form: FormContext, convert = false) {
  const { locale, timeZone, translate } = form;
  // What was typed is a new password, even if it looks like a hash.
  const storedPasswords = convert ? [] : form.storedPasswords;
  const options = { locale, timeZone, translate, convert, storedPasswords, jit: false };
  return compileValue(field).safeParse(value, options);
}

export const defaultOf = (field: Field, form: FormContext): unknown =>
  field.default === undefined ? undefined : parseField(field, undefined, form).data;
