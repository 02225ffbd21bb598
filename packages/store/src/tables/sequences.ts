import { DefinitionError, type Field, type Schema } from 'omnischema';
import { extendPath, idPathOf, isOfType, type Path } from 'omnischema/conditions';
import { isReference, isStored, memoize } from 'omnischema/fields';

/** An Integer field that the store numbers. */
export interface Sequence {
  readonly path: Path;
  /** Each combination of values at these paths is numbered separately. */
  readonly per: readonly Path[];
}

function isOptionalIntegerId(field: Field): boolean {
  const isLeftToStore =
    (!field.isRequired || field.readOnly) && field.default === undefined && !field.calculate;
  return (
    field.name === 'id' && isOfType(field, 'Integer') && isLeftToStore === true && field.db.sequence !== false
  );
}

function sequenceOf(schema: Schema, field: Field): Sequence {
  const refuse = (fault: string): never => {
    throw new DefinitionError(`${schema.label}.${field.name}: "db.sequence" ${fault}.`);
  };
  if (!isOfType(field, 'Integer')) refuse('numbers an Integer. Change the type');
  if (field.default !== undefined || field.calculate) refuse('cannot go with "default" or "calculate"');
  const { sequence } = field.db;
  const names = typeof sequence === 'object' ? [sequence.per ?? []].flat() : [];
  if (field.name === 'id' && names.length > 0)
    refuse('takes no "per" on an id, which is unique in its table');
  const per = names.map((name) => {
    const owner = schema.getField(name);
    return owner && owner !== field && isStored(owner) && (owner.kind === 'scalar' || isReference(owner))
      ? extendPath(undefined, name, owner)
      : refuse(`is per "${name}", which is not another stored scalar or reference of this schema`);
  });
  return { path: field.name === 'id' ? idPathOf(schema) : extendPath(undefined, field.name, field), per };
}

export const sequencesOf: (schema: Schema) => readonly Sequence[] = memoize((schema: Schema) =>
  schema.fields
    .filter((field) => field.db.sequence || isOptionalIntegerId(field))
    .map((field) => sequenceOf(schema, field)),
);
