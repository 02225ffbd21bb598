import type { Field } from './field.js';

/** True for a Password, or any type with `traits.secret`: stores keep only its hash, and nothing shows it. */
export function isSecret(field: Field): boolean {
  return field.kind === 'scalar' && field.traits?.secret === true;
}

/** True for a value that may be set but is never shown, searched or sorted by: a secret, or a `writeOnly` field. */
export function isWriteOnly(field: Field): boolean {
  return field.writeOnly === true || isSecret(field);
}

/** True for an Email, or any type with `traits.caseInsensitive`: it keeps its case, and is compared without. */
export function isCaseInsensitive(field: Field): boolean {
  return field.kind === 'scalar' && field.traits?.caseInsensitive === true;
}
