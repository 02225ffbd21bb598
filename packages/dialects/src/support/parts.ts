import type { Field } from 'omnischema';
import { childFields } from 'omnischema/fields';

/** The list or tuple that the members of a Set must fit. */
function setContentsOf(field: Field): Field | undefined {
  return field.kind === 'scalar' && field.type.isA('Set') ? (field.contents as Field | undefined) : undefined;
}

/** `childFields`, and the contents of a Set, which the core knows nothing of. */
export function innerFields(field: Field): readonly Field[] {
  const contents = setContentsOf(field);
  return contents ? [contents] : childFields(field);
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
