import { decodeJson } from '../fields/codecs.js';
import type { Field } from '../fields/field.js';
import { comparisonKey, conditionHolds } from '../fields/identity.js';

export function comparisonKeyOf(isReference: boolean, caseInsensitive: boolean): (value: unknown) => string {
  const field = {
    kind: isReference ? 'object' : 'scalar',
    isReference,
    traits: { caseInsensitive },
  } as unknown as Field;
  return (value) => comparisonKey(field, value);
}

export function conditionTest(when: Field['when']): (record: object) => boolean {
  return (record) => conditionHolds({ when } as Field, record);
}

export function jsonDecoder(decode: (encoded: unknown) => unknown): (value: unknown) => unknown {
  return (value) => decodeJson({ decode }, value);
}
