import type { IssueCode, MessageParams } from './issue.js';

type Wording = Partial<Record<string, string>> & { other: string };

const EXPECTED: Wording = {
  String: 'text',
  Number: 'a number',
  Integer: 'a whole number',
  Boolean: 'yes or no',
  Object: 'a group of values',
  Date: 'a date',
  DateTime: 'a date and time',
  Time: 'a time',
  File: 'a file',
  list: 'a list',
  reference: 'a record or its id',
  other: 'of type {expected}',
};

const FORMATS: Wording = {
  Email: 'email address',
  Url: 'web address',
  Phone: 'phone number',
  CreditCardNumber: 'card number',
  Uuid: 'UUID',
  CurrencyCode: 'currency code, such as EUR',
  Country: 'country code, such as DE',
  Date: 'date',
  DateTime: 'date and time',
  Time: 'time',
  other: '{format}',
};

const CAUSES: Wording = {
  order: 'could be read day first or month first; write it as YYYY-MM-DD',
  year: 'must have a year of four digits, such as 2031',
  zone: 'is a moment whose day depends on the time zone; write it as YYYY-MM-DD',
  gap: 'is a time that the clocks skip in this time zone; choose an earlier or later one',
  offset: 'must have an offset, such as +01:00, in place of the name of its time zone',
  calendar: 'must have a year of the Gregorian calendar; write it as YYYY-MM-DD',
  other: 'could be read in more than one way; write it in full',
};

function choose(wording: Wording, key: unknown): string {
  return (Object.hasOwn(wording, String(key)) && wording[String(key)]) || wording.other;
}

function bound(limit: 'min' | 'max', { unit, exclusive, [limit]: amount }: MessageParams): string {
  if (unit === 'time') return `must not be ${limit === 'min' ? 'before' : 'after'} {${limit}}`;
  if (unit === 'bytes') return 'must be at most {size}';
  if (exclusive) return `must be ${limit === 'min' ? 'more' : 'less'} than {${limit}}`;
  const atAmount = `at ${limit === 'min' ? 'least' : 'most'} {${limit}}`;
  if (unit === undefined) return `must be ${atAmount}`;
  return `must have ${atAmount} ${unit === 'items' ? 'item' : 'character'}${amount === 1 ? '' : 's'}`;
}

function wrongType({ expected, currency, example }: MessageParams): string {
  if (currency !== undefined) return 'must be an amount in {currency}';
  return `must be ${choose(EXPECTED, expected)}${example === undefined ? '' : ', written like {example}'}`;
}

function wrongScale({ scale, multipleOf }: MessageParams): string {
  if (multipleOf !== undefined) return 'must be a multiple of {multipleOf}';
  return `must have ${scale === 0 ? 'no' : 'at most {scale}'} decimal place${scale === 1 ? '' : 's'}`;
}

function brokenRule({ confirms, equals }: MessageParams): string {
  if (confirms !== undefined) return 'must match {confirms}';
  if (equals === undefined) return 'is not valid';
  return equals === true ? 'must be accepted' : 'must be {equals}';
}

export const TOO_DEEP_TEMPLATE = '{label} is nested more than {maxDepth} levels deep, or contains itself.';

const PREDICATES: Record<Exclude<IssueCode, 'limit'>, string | ((params: MessageParams) => string)> = {
  // The label of a list is mostly a plural.
  required: ({ unit }) => (unit === 'items' ? 'must have at least 1 item' : 'is required'),
  type: wrongType,
  format: ({ format, accept }) =>
    accept ? 'must be a file of the type {accept}' : `must be a valid ${choose(FORMATS, format)}`,
  enum: 'must be one of: {options}',
  min: (params) => bound('min', params),
  max: (params) => bound('max', params),
  scale: wrongScale,
  pattern: 'is not in the expected format',
  unique: ({ unit }) => (unit === 'items' ? 'must not be repeated' : 'is already in use'),
  unknown: ({ unit, withheld }) =>
    withheld ? 'cannot be set' : `has no such ${unit === 'items' ? 'item' : 'field'}`,
  union: ({ matches }) => `matches ${matches ? 'more than one' : 'none'} of the allowed kinds`,
  rule: brokenRule,
  ambiguous: ({ cause }) => choose(CAUSES, cause),
};

export const issueCodes = (): string[] => [...Object.keys(PREDICATES), 'limit'];

/** The English sentence for an issue, with the names of params in braces. */
export function englishTemplate(code: IssueCode, params: MessageParams): string {
  if (code === 'limit') return TOO_DEEP_TEMPLATE;
  const predicate = PREDICATES[code];
  return `{label} ${typeof predicate === 'string' ? predicate : predicate(params)}.`;
}
