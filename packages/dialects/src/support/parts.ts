import type { Field } from 'omnischema';

/** The fields directly inside a list, map, tuple, union or Set. */
export function innerFields(field: Field): readonly Field[] {
  switch (field.kind) {
    case 'list':
    case 'map':
      return [field.item];
    case 'tuple':
    case 'union':
      return field.members;
    case 'scalar':
      return field.type.isA('Set') && field.contents ? [field.contents as Field] : [];
    case 'object':
      return [];
  }
}

/** Whether a parsed record always holds the field. This is to values what `Infer` is to types. */
export function isAlwaysPresent(field: Field): boolean {
  if (field.when || field.presence === 'partial' || field.presence === 'patch') return false;
  if (field.isRequired || field.default !== undefined || field.calculate) return true;
  const { kind, presence, db, validation } = field;
  return (
    kind === 'list' && !presence && db.foreignKeyField === undefined && validation.minItems === undefined
  );
}
