import type { Field } from 'omnischema';
import { isStored } from './paths.js';

function fieldsDirectlyIn(field: Field): readonly Field[] {
  switch (field.kind) {
    case 'scalar':
      return [];
    case 'list':
    case 'map':
      return [field.item];
    case 'tuple':
    case 'union':
      return field.members;
    case 'object': {
      if (field.isReference) return [];
      const { fields, patternFields } = field.schema;
      return [...fields.filter(isStored), ...patternFields.map((entry) => entry.field)];
    }
  }
}

/** A field and all that are stored inside it, each once, whatever cycles there are. */
export function fieldsWithin(field: Field): Field[] {
  const found = new Set([field]);
  for (const next of found) for (const inner of fieldsDirectlyIn(next)) found.add(inner);
  return [...found];
}
