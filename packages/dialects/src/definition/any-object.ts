import { compileValue, type FieldDefinition, isPlainObject, type Judge } from 'omnischema';
import { compileField } from '../support/native-types.js';

const judges = new WeakSet<Judge>();

/** The type Object takes plain objects only. A `cloudedObject` is also an instance of any class, kept as it is. */
export function anyObjectField(name: string, required: boolean): FieldDefinition {
  const plain = compileValue(compileField(name, { type: 'Object', required }));
  const judge: Judge = (value, options) =>
    typeof value === 'object' && value !== null && !Array.isArray(value) && !isPlainObject(value)
      ? { success: true, data: value }
      : plain.safeParse(value, options);
  judges.add(judge);
  return { type: 'Object', judge };
}

export const takesAnyObject = (judge: Judge): boolean => judges.has(judge);
