import { compileValue, type EnumOption, type Field, getOwn } from 'omnischema';
import { memoize } from 'omnischema/fields';
import { drawnField, kindsOf } from './fields.js';

const KIND_NAMES = {
  String: 'Text',
  Integer: 'Whole number',
  Boolean: 'Yes or no',
  DateTime: 'Date and time',
  Url: 'Web address',
  list: 'List',
  tuple: 'List',
  map: 'Named values',
};

function onlyOption(field: Field): string | undefined {
  const options = field.enumValues as readonly EnumOption[] | undefined;
  return options?.length === 1 ? options[0]?.label : undefined;
}

function typeName(field: Field): string {
  if (field.kind === 'object') {
    const { label, fields } = field.schema;
    return (label === 'Record' && fields.map(onlyOption).find(Boolean)) || label;
  }
  const name = field.kind !== 'scalar' ? field.kind : field.enumValues ? 'Choice' : field.type.name;
  return onlyOption(field) ?? (getOwn(KIND_NAMES, name) as string | undefined) ?? name;
}

/** Names for the members of a union: their labels where these differ, else what each of them is. */
function kindLabels(kinds: readonly Field[]): string[] {
  const isShared = (name: string, names: string[]): boolean =>
    names.indexOf(name) !== names.lastIndexOf(name);
  const labels = kinds.map(({ label }) => label);
  return kinds
    .map((kind) => (kind.label && !isShared(kind.label, labels) ? kind.label : typeName(drawnField(kind))))
    .map((name, index, names) => (isShared(name, names) ? `${name} ${index + 1}` : name));
}

/** The field of the control that picks a union's member, by its number. */
export const kindField = memoize((union: Field) => {
  const options = kindLabels(kindsOf(union)).map((label, value) => ({ label, value }));
  return compileValue({ enum: options, required: true }).root;
});
