import type { Faker } from '@faker-js/faker';
import { createRuleTable, type DataType } from 'omnischema';
import { textMatching } from './pattern.js';
import { cardNumber, email, firstName, fullName, lastName, password, phone, url } from './people.js';
import { dateTime, day, decimal, integer, time } from './ranges.js';
import type { FakerContext, FakerRule } from './rule.js';
import { anyText, city, freeText, paragraph, postalCode, state, street } from './text.js';

const string = freeText(anyText);
const boolean: FakerRule = (faker) => faker.datatype.boolean();
const smallObject: FakerRule = (faker) => ({ [faker.lorem.word()]: faker.word.noun() });

function inTurn(...rules: FakerRule[]): FakerRule {
  return (faker, context) => rules[context.attempt % rules.length]?.(faker, context);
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
  Password: password,
  Email: email,
  Url: url,
  Phone: phone,
  CreditCardNumber: cardNumber,
  Uuid: (faker) => faker.string.uuid(),
  Integer: integer,
  DateTime: dateTime,
  Date: day,
  Time: time,
};

const TRY_OF_THE_BOUND = 100;
const builtInRules = new Set(Object.values(BUILT_IN));
const rules = createRuleTable('faker', BUILT_IN);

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

/** A value that the field may accept, after it has refused `tries` others. */
export function propose(faker: Faker, context: FakerContext, tries: number): unknown {
  const { enumValues, validation, type } = context.field;
  if (validation.equals !== undefined) return validation.equals;
  const bound = validation.min ?? validation.max;
  // Beyond a bound near the end of what the type can hold, little else may be left.
  if (tries === TRY_OF_THE_BOUND && bound !== undefined && type.jsType !== 'String') return bound;
  const rule = rules.resolve(type);
  // A real-looking value seldom fits a pattern by chance, but it gets the first try and some later ones.
  const isRulesTurn = builtInRules.has(rule) ? tries % 5 === 0 : tries < 5 || tries % 2 === 0;
  if (enumValues && (builtInRules.has(rule) || !isRulesTurn)) {
    const filled = enumValues.filter(({ value }) => value !== null);
    return faker.helpers.arrayElement(filled.length > 0 ? filled : enumValues).value;
  }
  if (validation.patterns.length > 0 && !isRulesTurn) return proposeForPatterns(faker, context, tries);
  return rule(faker, context);
}
