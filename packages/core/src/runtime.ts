// `omnischema/runtime`: what the modules of `omnischema generate … validators` import. Only `ValidationError` and the
// types are meant for code written by hand.
export { ValidationError } from './issues/errors.js';
export { isProblem, problemsOf } from './issues/worded-problem.js';
export { conditionCheck } from './rules/check.js';
export {
  atLeast,
  atMost,
  countCodePoints,
  isBoolean,
  isNotEmptyText,
  isString,
  matches,
  maxLength,
  minLength,
  noneOrAtLeast,
  oneOf,
} from './runtime/checks.js';
export {
  convertRecord,
  customReader,
  listConverter,
  optionReader,
  scalarConverter,
  unlessBlank,
} from './runtime/conversion.js';
export { comparisonKeyOf, isRecordId } from './runtime/identity.js';
export { judgeStep } from './runtime/judge.js';
export { listStep, mapStep, rowPatchStep, uniqueStep } from './runtime/list.js';
export {
  defaultStep,
  emptyList,
  noValue,
  nullStep,
  nullValue,
  presenceStep,
  refusal,
} from './runtime/presence.js';
export { nestedStep, plainRecord, recordStep, subtypeStep } from './runtime/record.js';
export { recordRules, rulesStep } from './runtime/rules.js';
export { attempt, REFUSED } from './runtime/run.js';
export { scalarStep } from './runtime/scalar.js';
export {
  calculatedStep,
  conditionalStep,
  confirmingStep,
  inputStep,
  sharedStep,
  sharingStep,
} from './runtime/siblings.js';
export { keepStep, matchesUnless, undeclaredStep, withheldStep } from './runtime/undeclared.js';
export { intersectionStep, isUnionTooDeep, unionStep } from './runtime/union.js';
export { createValidator, type Validator, type ValidatorOptions } from './runtime/validator.js';
export {
  cellStep,
  changeStep,
  convertStep,
  exemptStep,
  gateStep,
  isStoredHash,
  jsonDecoder,
  lowercased,
  transformStep,
  trimmed,
  uppercased,
} from './runtime/wrappers.js';
export { getOwn, setOwn } from './support/objects.js';
export { dateTimeCast, dayCast, dayOfDefault, timeCast, timeOfDefault, toDate } from './types/dates.js';
export { currencyCast, scaleCast, withoutNegativeZero, withoutNoise } from './types/decimals.js';
export { fileCast } from './types/files.js';
export { isCountryCode, isCurrencyCode } from './types/iso-codes.js';
export { copyCast, instanceCast, objectCast, readJsonObject } from './types/objects.js';
export { isCardNumber, isEmail, isPhone, isUuid, urlCheck } from './types/text-formats.js';
export { readTypedBoolean } from './types/typed-boolean.js';
export { dateTimeReader, dayReader, readTime } from './types/typed-dates.js';
export { numberReader } from './types/typed-number.js';
export {
  keepUnlessBlank,
  readCardNumber,
  readEmail,
  readIsoCode,
  readPhone,
  readUuid,
  tidyCode,
  tidyLine,
  tidyLines,
  tidyUrl,
  trim,
} from './types/typed-text.js';
