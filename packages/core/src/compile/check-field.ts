import { type Field, isEager, type ScalarField } from '../fields/field.js';
import { isSecret } from '../fields/traits.js';
import { fieldsWithin } from '../fields/tree.js';
import { refuseDefinition } from '../issues/errors.js';
import { warnOnce } from '../support/warnings.js';
import { BUILT_IN_TYPES } from '../types/built-in.js';
import { isFile } from '../types/files.js';
import { parserOf } from '../schema/parser.js';

/** The values of these cannot be told from JSON data, so parsing would not know whether to decode one. */
const JSON_TYPES = ['String', 'Number', 'Boolean', 'Object', 'Any'];

/** A default that cannot be tried now (a function, or a record of a schema to come) is checked on each use. */
function checkDefault(field: Field, place: string): void {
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

function checkCodecs(field: ScalarField, jsType: string | undefined, place: string): void {
  for (const form of ['stored', 'json'] as const) {
    const codec = field.codecs?.[form];
    if (!codec) continue;
    const isWhole = typeof codec.encode === 'function' && typeof codec.decode === 'function';
    if (!isWhole || !Object.hasOwn(BUILT_IN_TYPES, codec.type))
      refuseDefinition(place, `"codecs.${form}" needs encode, decode and the name of a built-in type.`);
    if (!jsType || isSecret(field) || (form === 'json' && JSON_TYPES.includes(jsType))) {
      const needed = form === 'json' ? 'whose values are instances of a class' : 'that is no secret';
      refuseDefinition(place, `"codecs.${form}" needs a type ${needed}.`);
    }
  }
}

/** Reports the props that a field of this kind or type cannot honour. */
export function checkField(field: Field, place: string): void {
  const { traits, codecs, enumValues, ui } = field as ScalarField;
  const jsType = field.kind === 'scalar' ? field.type.jsType : undefined;
  if (jsType !== 'String') {
    if (traits?.secret || traits?.caseInsensitive) refuseDefinition(place, '"traits" need a text type.');
    for (const key of ['trim', 'lowercase', 'uppercase'])
      if (field[key] === true) warnOnce(place, `"${key}" has no effect, as it needs a text type.`);
  } else if (field.lowercase === true && field.uppercase === true) {
    refuseDefinition(place, 'it is both "lowercase" and "uppercase". Set one to false.');
  }
  for (const key of ['maxSize', 'accept'])
    if (field.validation[key] !== undefined && !isFile(field))
      warnOnce(place, `"validation.${key}" has no effect, as it needs a file type.`);
  if (ui.presentation !== undefined && jsType !== undefined && jsType !== 'Boolean') {
    const unfit = enumValues ? ['toggle', 'checkbox'] : ['toggle', 'checkbox', 'select', 'radio'];
    if (unfit.includes(ui.presentation))
      warnOnce(place, `"ui.presentation" has no effect, as ${ui.presentation} does not suit a ${jsType}.`);
  }
  if (codecs) checkCodecs(field as ScalarField, jsType, place);
  if (field.default !== undefined && isEager(field)) checkDefault(field, place);
}
