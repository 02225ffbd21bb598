import { refuseDefinition } from '../issues/errors.js';
import { parserOf } from './parser.js';
import { type Field, isEager } from '../fields/field.js';
import { fieldsWithin } from '../fields/tree.js';

/** A default that cannot be tried now (a function, or a record of a schema to come) is checked on each use. */
export function checkDefault(field: Field, place: string): void {
  const value = field.default;
  if (
    typeof value === 'function' ||
    (typeof value === 'object' && !fieldsWithin(field, isEager).every(isEager))
  )
    return;
  if (value === null && !field.nullable) refuseDefinition(place, 'a default of null needs "nullable: true".');
  const [issue] = parserOf(field).safeParse(undefined, { jit: false }).issues ?? [];
  if (issue)
    refuseDefinition(place, `the field refuses its own default. ${issue.message} Change one of them.`);
}
