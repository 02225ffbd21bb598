import { type Field, internalsOf, type ScalarField } from '../fields/field.js';
import { isSecret } from '../fields/traits.js';
import {
  type Converter,
  convertRecord,
  listConverter,
  optionReader,
  scalarConverter,
  unlessBlank,
} from '../runtime/conversion.js';
import { call, type Planned } from '../support/call.js';

function planScalarConverter(field: ScalarField): Planned<Converter> {
  const { name, enumValues } = field;
  const { behaviour, jsType } = field.definition;
  const read = (behaviour.customReader ?? behaviour.reader)?.(field);
  return call(scalarConverter, {
    tidy: isSecret(field) ? String : behaviour.tidy,
    read: enumValues ? call(optionReader, name, enumValues, read) : read,
    values: enumValues?.map(({ value }) => value),
    takesBits: jsType === 'Boolean',
  });
}

export function planConverter(field: Field): Planned<Converter> {
  // A judge reads typed text in its own way.
  if (field.judge) return unlessBlank;
  if (field.kind === 'scalar') return planScalarConverter(field);
  if (field.kind === 'list') return call(listConverter, internalsOf(field).rowPatch !== undefined);
  return field.kind === 'object' ? convertRecord : unlessBlank;
}
