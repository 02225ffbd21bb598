import { codecOf } from '../fields/codecs.js';
import { deriveField, type Field, internalsOf, NO_VALIDATION } from '../fields/field.js';
import type { Codecs } from '../fields/spec.js';
import { storedFieldsWithin } from '../fields/storage.js';
import { refuseDefinition } from '../issues/errors.js';
import { cached, memoize } from '../support/objects.js';
import { createValueMapper } from './value-mapper.js';

const isEncoded = (field: Field): boolean => codecOf(field, 'stored') !== undefined;
const encodedValues = /* @__PURE__ */ createValueMapper(isEncoded);
const encodedFields = /* @__PURE__ */ memoize<Field, Map<keyof Codecs, Field>>(() => new Map());

/**
 * The field as a database (`stored`) or a JSON document (`json`) sees it: of its codec's type, with no checks and no
 * default. A field without that codec is returned as it is.
 */
export function encodedField(field: Field, form: keyof Codecs): Field {
  const codec = codecOf(field, form);
  if (!codec) return field;
  return cached(encodedFields(field), form, () => {
    const type = internalsOf(field).catalogue.findType(codec.type, field.label);
    const aboutValues = ['codecs', 'default', 'enumValues', 'transform', 'trim', 'lowercase', 'uppercase'];
    const cleared = Object.fromEntries(aboutValues.map((key) => [key, undefined]));
    return deriveField(
      field,
      { ...cleared, validation: NO_VALIDATION },
      { type, definition: type.definition },
    );
  });
}

/**
 * False if `encodeStored` and `decodeStored` have nothing to do for a field. It throws `DefinitionError` for a
 * stored codec inside a union, so call it when a store opens.
 */
export const hasStoredCodecs: (field: Field) => boolean = /* @__PURE__ */ memoize((field: Field) => {
  for (const union of storedFieldsWithin(field).filter(({ kind }) => kind === 'union')) {
    if (storedFieldsWithin(union).some(isEncoded)) {
      refuseDefinition(
        union.label,
        'a union cannot hold a type with "codecs.stored", as a stored value does not say which member it is of.',
      );
    }
  }
  return encodedValues.reaches(field);
});

function converting(direction: 'encode' | 'decode', field: Field, value: unknown): unknown {
  if (!hasStoredCodecs(field)) return value;
  return encodedValues.map(field, value, (part, inner) => codecOf(inner, 'stored')?.[direction](part));
}

/** A parsed value or record with every `codecs.stored` applied, at any depth. The argument is not changed. */
export function encodeStored<Value>(field: Field, value: Value): Value {
  return converting('encode', field, value) as Value;
}

/** The value or record that `encodeStored` was given. */
export function decodeStored<Value>(field: Field, stored: Value): Value {
  return converting('decode', field, stored) as Value;
}
