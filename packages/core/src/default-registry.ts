import { createCompilers } from './compilers.js';

// In a module of its own, which a bundler drops if the program compiles nothing.
export const {
  Types,
  compile,
  compileValue,
  getSchema,
  defineDataType,
  defineStringType,
  defineNumericType,
  defineBooleanType,
  defineObjectType,
  defineEnumerationType,
} = createCompilers();
