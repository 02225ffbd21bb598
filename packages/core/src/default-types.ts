import { createTypeRegistry } from './compile/definers.js';
import { catalogue } from './default-registry.js';

// In a module of its own, which a bundler drops if the program only names types.
export const {
  Types,
  defineDataType,
  defineStringType,
  defineNumericType,
  defineBooleanType,
  defineObjectType,
  defineEnumerationType,
} = createTypeRegistry(catalogue);
