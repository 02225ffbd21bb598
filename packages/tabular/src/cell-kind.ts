import type { Field } from 'omnischema';
import { tryJson } from './format.js';

/** True if a field's values are not all text, numbers, booleans or dates, so that its cells may hold JSON. */
export function holdsJson(field: Field): boolean {
  return field.kind !== 'scalar' || field.type.jsType === 'Any' || field.type.jsType === 'Object';
}

/** The data in such a cell, or `undefined` if it is plain text. "1.50" and twenty digits would not survive as JSON. */
export function jsonInCell(cell: string): unknown {
  if (/^[[{"]/.test(cell)) return tryJson(cell);
  const isLiteral =
    cell === 'true' || cell === 'false' || (/^-?\d/.test(cell) && String(Number(cell)) === cell);
  return isLiteral ? tryJson(cell) : undefined;
}
