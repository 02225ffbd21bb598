// `omnischema/fields`: what a plugin needs to walk fields and the values that they describe.
export { codecOf } from './fields/codecs.js';
export { currencyNamesWithin } from './fields/currency.js';
export type { Codec, Codecs, Traits } from './fields/spec.js';
export { foreignKeyOf, isStored, STORED_KEYS, storedFieldsWithin } from './fields/storage.js';
export { isCaseInsensitive, isSecret, isWriteOnly } from './fields/traits.js';
export {
  alternativesOf,
  childField,
  childFields,
  type EmbeddedField,
  fieldAt,
  fieldsWithin,
  type FieldVisitor,
  isEmbedded,
  isReference,
  itemOf,
  type ReferenceField,
  variantsOf,
  visitField,
} from './fields/tree.js';
export { isDataRule } from './rules/data-rule.js';
export { type RuleCondition, ruleConditions } from './rules/rule-conditions.js';
export { withholdFields } from './schema/withhold.js';
export { decodeStored, encodedField, encodeStored, hasStoredCodecs } from './seam/encoding.js';
export { createValueMapper, type Replacer, type ValueMapper } from './seam/value-mapper.js';
export { DEFAULT_MAX_DEPTH, DEPTH_CEILING, MAX_ISSUES } from './support/limits.js';
export { cached, memoize } from './support/objects.js';
export { checkOptionNames, warnOnce } from './support/warnings.js';
export { acceptsMediaType, isFile, isWebFile } from './types/files.js';
