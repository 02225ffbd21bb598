// How a value that has no parts to compare passes from one field to another. The core does all the reading.
import { compileValue, type Field, type Issue, referenceId } from 'omnischema';
import {
  codecOf,
  createValueMapper,
  decodeStored,
  encodeStored,
  hasStoredCodecs,
  isReference,
  storedFieldsWithin,
} from 'omnischema/fields';
import { idFieldOf, namesClass, plainStorageOf } from 'omnischema/store';
import { isSameField, type NewName, TEXT_CHANGES, typeNameOf } from './differences.js';
import { holdsOpaque, isOpaque } from './opaque.js';

/** Takes a value that is not null. One that it cannot convert stays as it is, for the new schema to refuse. */
export type Carry = (value: unknown) => unknown;

export const unchanged: Carry = (value) => value;

const NUMERIC = ['integer', 'decimal', 'float'];

function takesAnything(field: Field): boolean {
  return field.kind === 'scalar' && field.type.jsType === 'Any';
}

/** True if its values may have any of several shapes. */
export const isOpen = (field: Field): boolean => field.kind === 'union' || takesAnything(field);

const isEncoded = (field: Field): boolean => codecOf(field, 'stored') !== undefined;
const storedValues = createValueMapper(
  (field) => isReference(field) || isEncoded(field) || namesClass(field),
);

/** A record cannot be carried over, for a reason that parsing it afterwards would not show. */
export class CarryError extends Error {
  readonly field: Field;

  constructor(field: Field, message: string) {
    super(message);
    this.field = field;
  }
}

function refuseOpaque(field: Field): never {
  throw new CarryError(
    field,
    "Its stored form comes from a function, which a migration file does not hold. Give the stored value in the file's transform.",
  );
}

/** What a store writes for a parsed value. */
export function storedForm(root: Field, parsed: unknown): unknown {
  return storedValues.map(root, parsed, (value, field) => {
    if (isReference(field)) return referenceId(value) ?? value;
    if (isOpaque(field)) refuseOpaque(field);
    return isEncoded(field) ? encodeStored(field, value) : compileValue(field).toJSONValue(value);
  });
}

/** A snapshot has no functions, so only the new field's codec can read the old values. */
export function canDecode(before: Field, after: Field): boolean {
  if (!storedFieldsWithin(before).some(isEncoded)) return true;
  const isSameCodec = codecOf(before, 'stored')?.type === codecOf(after, 'stored')?.type;
  return isEncoded(before) && isSameCodec && typeNameOf(before) === typeNameOf(after);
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
  const isRetyped =
    typeNameOf(before) !== typeNameOf(after) || plainStorageOf(before) !== plainStorageOf(after);
  if (holdsOpaque(after))
    return !isRetyped && isEncoded(before) === isEncoded(after) ? unchanged : () => refuseOpaque(after);
  const readsText = isRetyped && plainStorageOf(after) !== 'json';
  return (stored) => {
    const value = isEncoded(before) ? decodeStored(after, stored) : stored;
    // As text, a moment's day does not depend on this machine's zone.
    let result = safeParse(readsText && value instanceof Date ? asText(before, value) : value);
    if (!result.success && isRetyped) {
      const text = typeof value === 'string' ? value : asText(before, value);
      // Converting would trim text, which a change from one kind of text to another must not do.
      result = safeParse(text, { convert: plainStorageOf(after) !== 'text', timeZone: 'UTC' });
    }
    if (result.success) return storedForm(after, result.data ?? undefined);
    // Left as it is, the value would pass for an encoded one.
    if (hasStoredCodecs(after)) throw new CarryError(after, (result.issues[0] as Issue).message);
    return value;
  };
}

/** A value of an `allOf` is of all its members at once, so it is compared as a whole. */
function choicesOf(field: Field): readonly Field[] {
  return field.kind === 'union' && field.mode !== 'allOf' ? field.members : [field];
}

/** A field with the presence of a list's item or a union's member, so that only their values are compared. */
export function bare(field: Field, { required, nullable }: Field): Field {
  return compileValue({ type: field as never, required, nullable, default: () => undefined }).root;
}

function fewestDecimals(field: Field): number {
  return (
    field.validation.scale ?? (field.kind === 'scalar' && field.currencyField !== undefined ? 0 : Infinity)
  );
}

/** True if each value either is refused or could be told from what it becomes. */
export function isLossless(before: Field, after: Field, newName: NewName): boolean {
  if (takesAnything(after)) return true;
  if (TEXT_CHANGES.some((name) => after[name] === true && before[name] !== true)) return false;
  if (after.kind === 'union') {
    const isKept = (member: Field): boolean =>
      choicesOf(after).some((other) => isSameField(bare(member, other), bare(other, other), newName));
    return choicesOf(before).every(isKept);
  }
  const [from, to] = [plainStorageOf(before), plainStorageOf(after)];
  if (from === 'json') return before.kind === 'scalar' && typeNameOf(before) === typeNameOf(after);
  if (NUMERIC.includes(from) && NUMERIC.includes(to)) {
    const oldScale = from === 'integer' ? 0 : (before.validation.scale ?? Infinity);
    return !(after.round && fewestDecimals(after) < oldScale);
  }
  return from === to || to === 'text' || (from === 'day' && to === 'moment');
}
