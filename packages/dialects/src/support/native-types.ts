import { createRegistry, type Field, type FieldDefinition } from 'omnischema';

/** What a type's `mock` property is given: a way to mock any other field. */
export type MockField = (field: Field) => unknown;

/** The notations name their types and schemas here, so that they never replace one of the application's. */
export const ownRegistry = createRegistry();
const { compileValue, defineObjectType } = ownRegistry;

/** Compiles a field as if it were a record's, which gives it the label that its messages need. */
export function compileField(name: string, definition: FieldDefinition): Field {
  return ownRegistry.compile({ [name]: definition }, { anyNames: true }).fields[0] as Field;
}

export const FunctionType = defineObjectType('Function', 'Function', { mock: () => () => undefined });

/** As text it keeps its `n`, so that a plain string of digits is not mistaken for a bigint. */
export const BigIntType = defineObjectType<bigint>(
  'BigInt',
  'BigInt',
  {
    ui: { placeholder: '123n' },
    mock: (mockField: MockField) => BigInt(mockField(compileValue('Integer').root) as number),
  },
  undefined,
  (value) => `${value}n`,
  (text) => (/^-?\d{1,1000}n$/.test(text) ? BigInt(text.slice(0, -1)) : undefined),
);

function toPortable(_key: string, value: unknown): unknown {
  if (value instanceof Set) return writeSet(value);
  return typeof value === 'bigint' ? BigIntType.toString(value) : value;
}

function writeSet(set: Set<unknown>): string {
  return JSON.stringify([...set], toPortable);
}

function readSet(text: string): Set<unknown> | undefined {
  const items: unknown = JSON.parse(text);
  return Array.isArray(items) ? new Set(items) : undefined;
}

/** A field of this type shows the list or tuple that its members must fit as `contents`. */
export const SetType = defineObjectType<Set<unknown>>('Set', 'Set', {}, undefined, writeSet, readSet);
