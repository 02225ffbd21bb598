import type { Faker } from '@faker-js/faker';
import { email, firstName, fullName, hostName, lastName, phone, url, userName } from './people.js';
import { byName, type FakerRule, USUAL_ATTEMPTS } from './rule.js';

/** Cuts text to the field's bounds, or fills it up with words. Once values are refused, a number sets it apart. */
export function freeText(propose: FakerRule<string>): FakerRule<string> {
  return (faker, context) => {
    const { min = 0, max = Infinity } = context.field.validation as { min?: number; max?: number };
    const isPlain = context.attempt < USUAL_ATTEMPTS;
    let text = propose(faker, context);
    if (isPlain && min === 0 && text.length <= max) return text;
    if (!isPlain && max < 8)
      return faker.string.alphanumeric({ length: { min: Math.min(min || 1, max), max } });
    if (!isPlain && context.attempt % 2 === 0)
      text = `${text.slice(0, max - 7)} ${faker.number.int(999_999)}`;
    // A code point may take two units.
    while (text.length < 2 * min) text += ` ${faker.lorem.word()}`;
    const characters = Array.from(text);
    const wordEnd = min === 0 ? -1 : characters.indexOf(' ', Math.max(min, Math.min(text.length, 24)));
    return characters
      .slice(0, Math.min(max, wordEnd < 0 ? Infinity : wordEnd))
      .join('')
      .replace(/\s$/, 's');
  };
}

/** Some countries have no states or postal codes, and Faker then throws. */
function whereKnown(name: 'state' | 'postcode', propose: (faker: Faker) => string): FakerRule<string> {
  return (faker, context) =>
    faker.rawDefinitions.location?.[name] === null
      ? (name === 'state' ? city : digits)(faker, context)
      : propose(faker);
}

const digits: FakerRule<string> = (faker) => faker.string.numeric(5);
const words: FakerRule<string> = (faker) => faker.word.words({ count: { min: 1, max: 3 } });
const sentence: FakerRule<string> = (faker) => faker.lorem.sentence();
export const paragraph: FakerRule<string> = (faker) => faker.lorem.sentences({ min: 1, max: 3 });
export const street: FakerRule<string> = (faker) => faker.location.streetAddress();
export const city: FakerRule<string> = (faker) => faker.location.city();
export const postalCode = whereKnown('postcode', (faker) => faker.location.zipCode());

const stateName = whereKnown('state', (faker) => faker.location.state());

export const state: FakerRule<string> = (faker, context) =>
  Number(context.field.validation.max) <= 3 && faker.rawDefinitions.location?.state_abbr
    ? faker.location.state({ abbreviated: true })
    : stateName(faker, context);

const suggested = byName<FakerRule<string>>([
  [/\be ?mail(?: address)?$/, email],
  [/\b(?:url|uri|website|homepage|link)$/, url],
  [/\b(?:phone|telephone|mobile|fax)(?: number)?$/, phone],
  [/\b(?:host|hostname|domain)$/, hostName],
  [/\b(?:first|given) ?name$/, firstName],
  [/\b(?:last |last|family |sur)name$/, lastName],
  [/\b(?:user ?name|login|nickname)$/, userName],
  [/\b(?:full name|author|owner)$/, fullName],
  [/\b(?:company|organi[sz]ation)(?: name)?$/, (faker) => faker.company.name()],
  [/\b(?:product|item)(?: name)?$/, (faker) => faker.commerce.productName()],
  [/\bstreet$|^address$/, street],
  [/\b(?:city|town)$/, city],
  [/\b(?:zip|zip code|post(?:al)? ?code)$/, postalCode],
  [/\bcountry$/, (faker) => faker.location.country()],
  [/\bcolou?r$/, (faker) => faker.color.human()],
  [/\bslug$/, (faker) => faker.lorem.slug()],
  [/\bversion$/, (faker) => faker.system.semver()],
  [/\b(?:id|sku|code|key)$/, (faker) => faker.string.alphanumeric({ length: 8, casing: 'upper' })],
  [/\b(?:description|summary|notes?|comment|memo|message)$/, sentence],
]);

/** Plain text, of the kind that the field's name suggests. */
export const anyText: FakerRule<string> = (faker, context) => {
  if (context.field.name === 'name' && context.person.nameField === 'name') return fullName(faker, context);
  const rule = context.attempt < 4 * USUAL_ATTEMPTS ? suggested(context.field) : undefined;
  return (rule ?? words)(faker, context);
};
