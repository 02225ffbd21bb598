import { compile, DefinitionError, type FieldDefinition, type Schema } from 'omnischema';
import { cached } from 'omnischema/fields';
import { FunctionType } from '../support/native-types.js';
import { anyObjectField } from './any-object.js';
import { checkObjectDefinition } from './check.js';
import type { ObjectDefinition, SimpleTypeName, TypeDefinition } from './definition.js';

const FAULTS_IN_MESSAGE = 5;

const SIMPLE_FIELDS: Readonly<Record<Exclude<SimpleTypeName, 'cloudedObject'>, FieldDefinition>> = {
  string: { type: 'String' },
  number: { type: 'Number' },
  boolean: { type: 'Boolean' },
  date: { type: 'DateTime' },
  function: { type: FunctionType },
  any: { type: 'Any' },
};

const simpleField = (type: SimpleTypeName, key: string, required = false): FieldDefinition =>
  type === 'cloudedObject' ? anyObjectField(key, required) : SIMPLE_FIELDS[type];

/** The nested definitions compiled so far. */
type Compiled = Map<ObjectDefinition, Schema>;

function nestedField(definition: ObjectDefinition, compiled: Compiled): FieldDefinition {
  return { type: cached(compiled, definition, () => toSchema(definition, compiled)) };
}

function memberField(key: string, definition: TypeDefinition, compiled: Compiled): FieldDefinition {
  switch (definition.type) {
    case 'object':
      return nestedField(definition.subtype, compiled);
    case 'enum':
      return { enum: [...new Set(definition.subtype)] };
    case 'array': {
      const { subtype } = definition;
      if (subtype === 'any') return { type: [{ type: 'Any', nullable: true }] };
      return {
        type: [
          typeof subtype === 'string' ? simpleField(subtype, key, true) : nestedField(subtype, compiled),
        ],
      };
    }
    default:
      return simpleField(definition.type, key, definition.required);
  }
}

function toField(key: string, types: readonly TypeDefinition[], compiled: Compiled): FieldDefinition {
  const members = types.map((type) => memberField(key, type, compiled));
  const field = members.length === 1 ? (members[0] as FieldDefinition) : { anyOf: members };
  if (types.some(({ required }) => required)) return { ...field, required: 'present' };
  // In this notation an absent array is absent, not empty.
  return Array.isArray(field.type) ? { ...field, presence: 'partial' } : field;
}

function toSchema(definition: ObjectDefinition, compiled: Compiled, name?: string): Schema {
  const fields = Object.entries(definition).map(([key, types]) => [
    key,
    toField(key, [types].flat(), compiled),
  ]);
  return compile(Object.fromEntries(fields) as Record<string, FieldDefinition>, { name, anyNames: true });
}

/**
 * Compiles an object definition. A malformed one throws `DefinitionError`, naming the place and the fault.
 *
 * @example
 * fromObjectDefinition({ age: { type: 'number', required: true } }, 'People').is({ age: 36 }); // true
 */
export function fromObjectDefinition(definition: unknown, name?: string): Schema {
  const faults = checkObjectDefinition(definition).map(({ message }) => message);
  if (faults.length > 0) {
    throw new DefinitionError(
      `${name ?? 'Object definition'}: ${faults.slice(0, FAULTS_IN_MESSAGE).join('\n')}`,
    );
  }
  return toSchema(definition as ObjectDefinition, new Map(), name);
}
