// How a value that has no parts to compare passes from one field to another. The core does all the reading.
import { compileValue, type Field, referenceId } from 'omnischema';
import { isReference } from 'omnischema/store';
import { idFieldOf, namesClass, storageOf } from '../tables/column-types.js';
import { isSameField, type NewName, shapeOf } from './differences.js';

/** Takes a value that is not null. One that it cannot convert stays as it is, for the new schema to refuse. */
export type Carry = (value: unknown) => unknown;

const NUMERIC = ['integer', 'decimal', 'float'];

export function takesAnything(field: Field): boolean {
  return field.kind === 'scalar' && field.type.jsType === 'Any';
}

const isInstanceField = (field: Field): boolean => field.kind === 'scalar' && namesClass(field);

/** What a store writes for a parsed value. */
export function storedForm(field: Field, value: unknown): unknown {
  if (value === undefined || value === null) return value;
  if (isReference(field)) return referenceId(value);
  if (field.kind === 'list') return (value as unknown[]).map((item) => storedForm(field.item, item));
  return isInstanceField(field) ? compileValue(field).toJSONValue(value) : value;
}

function asText(field: Field, value: unknown): string {
  const json = compileValue(field).toJSONValue(value);
  return typeof json === 'string' ? json : JSON.stringify(json);
}

export function converter(before: Field, after: Field): Carry {
  if (isReference(after)) {
    const convertId = converter(before, idFieldOf(after.schema) ?? compileValue('String').root);
    return (value) => (referenceId(value) === undefined ? value : convertId(referenceId(value)));
  }
  const { safeParse } = compileValue(after);
  const isRetyped = shapeOf(before) !== shapeOf(after) || storageOf(before) !== storageOf(after);
  const readsText = isRetyped && storageOf(after) !== 'json';
  return (value) => {
    // As text, a moment's day does not depend on this machine's zone.
    let result = safeParse(readsText && value instanceof Date ? asText(before, value) : value);
    if (!result.success && isRetyped) {
      const text = typeof value === 'string' ? value : asText(before, value);
      // Converting would trim text, which a change from one kind of text to another must not do.
      result = safeParse(text, { convert: storageOf(after) !== 'text', timeZone: 'UTC' });
    }
    return result.success ? storedForm(after, result.data ?? undefined) : value;
  };
}

function alternativesOf(field: Field): readonly Field[] {
  return field.kind === 'union' && field.mode !== 'allOf' ? field.members : [field];
}

/** A field with the presence of a list's item or a union's member, so that only their values are compared. */
export function bare(field: Field, { required, nullable }: Field): Field {
  return compileValue({ type: field as never, required, nullable, default: () => undefined }).root;
}

/** True if each value either is refused or could be told from what it becomes. */
export function isLossless(before: Field, after: Field, newName: NewName): boolean {
  if (takesAnything(after)) return true;
  if (after.kind === 'union') {
    const isKept = (member: Field): boolean =>
      alternativesOf(after).some((other) => isSameField(bare(member, other), bare(other, other), newName));
    return alternativesOf(before).every(isKept);
  }
  const [from, to] = [storageOf(before), storageOf(after)];
  if (from === 'json') return before.kind === 'scalar' && shapeOf(before) === shapeOf(after);
  if (NUMERIC.includes(from) && NUMERIC.includes(to)) {
    const oldScale = from === 'integer' ? 0 : (before.validation.scale ?? Infinity);
    return !(after.round && (after.validation.scale ?? Infinity) < oldScale);
  }
  return from === to || to === 'text' || (from === 'day' && to === 'moment');
}
