export {
  type DefinitionsOptions,
  jsonSchemaGaps,
  toJsonSchema,
  toJsonSchemaDefinitions,
} from './export/export.js';
export type { JsonSchemaGap } from './export/gaps.js';
export { type StandardJsonSchema, withJsonSchema } from './export/standard.js';
export type { ExportOptions, JsonSchemaTarget } from './export/target.js';
export {
  defineJsonSchemaType,
  type JsonSchemaTypeContext,
  type JsonSchemaTypeRule,
} from './type-rules.js';
export type { JsonSchema } from './json.js';
export { fromJsonSchema, type ImportOptions, isStructural } from './import.js';
export type { ImportDefaults } from './read/defaults.js';
