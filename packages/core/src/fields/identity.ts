import { comparisonKeyOf, meetsCondition } from '../runtime/identity.js';
import type { Field } from './field.js';
import { isCaseInsensitive } from './traits.js';
import { isReference } from './tree.js';

/**
 * Two parsed values of a field count as the same exactly when their keys are equal. References compare by id, and
 * a case-insensitive type, such as Email, in lower case.
 */
export function comparisonKey(field: Field, value: unknown): string {
  return comparisonKeyOf(isReference(field), isCaseInsensitive(field))(value);
}

/** True if a field with `when` exists in a record, whose values are already parsed; true for any other field. */
export function conditionHolds({ when }: Field, record: object): boolean {
  return when === undefined || meetsCondition(when, record);
}
