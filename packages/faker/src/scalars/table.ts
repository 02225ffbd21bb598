import type { Faker } from '@faker-js/faker';
import { countryCodes, createRuleTable, currencyCodes, type DataType, type ScalarField } from 'omnischema';
import { cached, codecOf, encodedField, isFile, isSecret } from 'omnischema/fields';
import { file } from './files.js';
import { uuid } from './ids.js';
import { textMatching } from './pattern.js';
import { cardNumber, email, firstName, fullName, lastName, password, phone, url } from './people.js';
import { dateTime, day, decimal, integer, time } from './ranges.js';
import { type FakerContext, type FakerRule, USUAL_ATTEMPTS } from './rule.js';
import { anyText, city, freeText, paragraph, postalCode, state, street } from './text.js';

const string = freeText(anyText);
const boolean: FakerRule = (faker) => faker.datatype.boolean();
const smallObject: FakerRule = (faker) => ({ [faker.lorem.word()]: faker.word.noun() });

function inTurn(...rules: FakerRule[]): FakerRule {
  return (faker, context) => rules[context.attempt % rules.length]?.(faker, context);
}

/** A well-known code, or any at all once those are refused. A program may have its own type of such a name. */
function isoCode(name: string, usual: readonly string[], all: () => readonly string[]): FakerRule {
  return (faker, context) =>
    context.field.type.isBuiltIn(name)
      ? faker.helpers.arrayElement(context.attempt < USUAL_ATTEMPTS ? usual : all())
      : string(faker, context);
}

/** Nothing here can make an instance of a user's class, but the type's `fromString` may read one of these. */
const instanceText = inTurn(string, url, (faker) => String(faker.number.int(1000)));

const BUILT_IN: Readonly<Record<string, FakerRule>> = {
  Any: inTurn(
    string,
    integer,
    boolean,
    smallObject,
    (faker) => [faker.word.noun()],
    () => ({}),
  ),
  String: string,
  Number: decimal,
  Boolean: boolean,
  Object: (faker, context) =>
    (context.field.type.jsType === 'Object' ? smallObject : instanceText)(faker, context),
  Text: freeText(paragraph),
  FullName: freeText(fullName),
  FirstName: freeText(firstName),
  LastName: freeText(lastName),
  StreetAddress: freeText(street),
  City: freeText(city),
  State: freeText(state),
  PostalCode: freeText(postalCode),
  Email: email,
  Url: url,
  Phone: phone,
  CreditCardNumber: cardNumber,
  CurrencyCode: isoCode(
    'CurrencyCode',
    ['USD', 'EUR', 'GBP', 'JPY', 'CHF', 'CAD', 'AUD', 'KWD'],
    currencyCodes,
  ),
  Country: isoCode('Country', ['US', 'GB', 'DE', 'FR', 'JP', 'BR', 'IN', 'AU'], countryCodes),
  Uuid: uuid,
  Integer: integer,
  DateTime: dateTime,
  Date: day,
  Time: time,
};

/** Gives a value that the field may accept, after it has refused `tries` others. */
type Proposer = (faker: Faker, context: FakerContext, tries: number) => unknown;

const TRY_OF_THE_BOUND = 100;
const builtInRules = new Set(Object.values(BUILT_IN));
const rules = createRuleTable('faker', BUILT_IN);
let proposers = new WeakMap<ScalarField, Proposer>();

/**
 * Says how the values of a type, and of the types derived from it, are made up.
 *
 * @example
 * defineFakerType('Iban', (faker) => faker.finance.iban());
 */
export function defineFakerType<Value>(type: DataType<Value> | string, rule: FakerRule<Value>): void {
  if (typeof rule !== 'function')
    throw new TypeError('A Faker rule is a function: (faker, context) => value.');
  rules.define(type, rule);
  proposers = new WeakMap();
}

function proposeForPatterns(faker: Faker, context: FakerContext, tries: number): string {
  const { patterns, min, max } = context.field.validation;
  const bounds = { min: Number(min) || 1, max: Number(max ?? Infinity) };
  if (patterns.length > 1 && tries % 3 === 0) {
    const share = { min: Math.ceil(bounds.min / patterns.length) };
    return faker.helpers
      .shuffle(patterns)
      .map((pattern) => textMatching(pattern, faker, 0, share))
      .join('');
  }
  return textMatching(faker.helpers.arrayElement(patterns), faker, tries - 1, bounds);
}

function createProposer(field: ScalarField): Proposer {
  const { enumValues, validation, type } = field;
  const { equals, patterns, min, max } = validation;
  if (equals !== undefined) return () => equals;
  const ofType = rules.resolve(type);
  const isBuiltIn = builtInRules.has(ofType);
  if (isBuiltIn && isFile(field)) return file;
  // Parsing makes an instance of its JSON form.
  if (isBuiltIn && codecOf(field, 'json')) return createProposer(encodedField(field, 'json') as ScalarField);
  const rule = ofType === string && isSecret(field) ? password : ofType;
  if (enumValues) {
    const filled = enumValues.filter(({ value }) => value !== null);
    const options = filled.length > 0 ? filled : enumValues;
    return (faker, context, tries) =>
      isBuiltIn || tries % 2 === 1 ? faker.helpers.arrayElement(options).value : rule(faker, context);
  }
  if (patterns.length > 0) {
    // A real-looking value seldom fits a pattern by chance, but it gets the first try and some later ones.
    const isRulesTurn = (tries: number): boolean =>
      isBuiltIn ? tries % 5 === 0 : tries < 5 || tries % 2 === 0;
    return (faker, context, tries) => (isRulesTurn(tries) ? rule : proposeForPatterns)(faker, context, tries);
  }
  // Beyond a bound near the end of what the type can hold, little else may be left.
  const bound = type.jsType === 'String' ? undefined : (min ?? max);
  return (faker, context, tries) =>
    tries === TRY_OF_THE_BOUND && bound !== undefined ? bound : rule(faker, context);
}

export function proposerOf(field: ScalarField): Proposer {
  return cached(proposers, field, () => createProposer(field));
}
