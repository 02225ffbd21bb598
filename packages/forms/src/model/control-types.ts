import { createRuleTable, type DataType } from 'omnischema';

/** Attributes under the names that React gives them, which HTML takes too, as it ignores case. */
export type Attributes = Record<string, string | number | boolean | undefined>;

/**
 * A browser's email input turns "straße.de" into "strasse.de", another domain. Like its URL input, it also refuses
 * pasted marks that cannot be seen, and that parsing would drop. So both are text boxes that no keyboard corrects.
 */
const AS_TYPED = { autoCapitalize: 'none', autoCorrect: 'off', spellCheck: 'false' };

export const controlTypes = /* @__PURE__ */ createRuleTable<Attributes>('forms', {
  Text: { type: 'textarea' },
  FullName: { autoComplete: 'name' },
  FirstName: { autoComplete: 'given-name' },
  LastName: { autoComplete: 'family-name' },
  StreetAddress: { autoComplete: 'address-line1' },
  City: { autoComplete: 'address-level2' },
  State: { autoComplete: 'address-level1' },
  PostalCode: { autoComplete: 'postal-code' },
  Email: { inputMode: 'email', autoComplete: 'email', ...AS_TYPED },
  Url: { inputMode: 'url', autoComplete: 'url', ...AS_TYPED },
  Phone: { type: 'tel', inputMode: 'tel', autoComplete: 'tel' },
  CreditCardNumber: { inputMode: 'numeric', autoComplete: 'cc-number' },
  Uuid: { autoComplete: 'off', spellCheck: 'false' },
});

/** A control's attributes that React spells otherwise than HTML does. */
const REACT_NAMES = [
  'autoCapitalize',
  'autoComplete',
  'autoCorrect',
  'autoFocus',
  'enterKeyHint',
  'inputMode',
  'maxLength',
  'minLength',
  'readOnly',
  'spellCheck',
  'tabIndex',
];

function reactName(name: string): string {
  return name === 'class' ? 'className' : (REACT_NAMES.find((other) => other.toLowerCase() === name) ?? name);
}

/**
 * Sets the attributes of the control for a type and its descendants, in every renderer. Names may be spelt as in
 * HTML or as in React. The `type` may also be `'textarea'`.
 *
 * @example
 * defineControlType('Search', { type: 'search', autoComplete: 'off' });
 */
export function defineControlType(type: DataType | string, attributes: Attributes): void {
  const named = Object.entries(attributes).map(([name, value]) => [reactName(name), value] as const);
  controlTypes.define(type, Object.fromEntries(named));
}
