import { refuseDefinition } from '../issues/errors.js';
import { isPlainObject } from '../support/objects.js';

export type EnumValue = string | number | boolean | null;

export interface EnumOption {
  readonly label: string;
  readonly value: EnumValue;
}

/** `'Small:S|Large:L|Other'` (label, then value), or a list of values or of `{ label, value }`. */
export type EnumOptions =
  string | readonly (EnumValue | { readonly label?: string; readonly value: EnumValue })[];

function fromText(text: string, jsType?: string): EnumOption[] {
  return text.split('|').map((part) => {
    const colon = part.indexOf(':');
    const label = (colon < 0 ? part : part.slice(0, colon)).trim();
    const value = part.slice(colon + 1).trim();
    if (jsType === 'Number') return { label, value: value === '' ? NaN : Number(value) };
    return {
      label,
      value: jsType === 'Boolean' && /^(?:true|false)$/.test(value) ? value === 'true' : value,
    };
  });
}

function isEnumValue(value: unknown): value is EnumValue {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** The root type that all the values belong to. */
export function commonJsType(options: readonly EnumOption[]): string {
  const kinds = new Set(
    options.filter(({ value }) => value !== null).map(({ value }) => value?.constructor.name),
  );
  return (kinds.size === 1 && [...kinds][0]) || 'Any';
}

export function normaliseOptions(options: unknown, place: string, jsType?: string): readonly EnumOption[] {
  const given = typeof options === 'string' && options !== '' ? fromText(options, jsType) : options;
  if (!Array.isArray(given) || given.length === 0) {
    refuseDefinition(place, "an enumeration needs options, such as 'Small:S|Large:L' or ['S', 'L'].");
  }
  const seen = new Set<unknown>();
  const normalised = given.map((option: unknown, index) => {
    const { value, label = String(value) } = isPlainObject(option)
      ? option
      : { value: option, label: undefined };
    const fits =
      isEnumValue(value) && (value === null || [undefined, 'Any', value.constructor.name].includes(jsType));
    if (!fits)
      refuseDefinition(place, `option ${index + 1} must be a ${jsType ?? 'string, number or boolean'}.`);
    if (seen.has(value))
      refuseDefinition(place, `the option ${JSON.stringify(value)} is listed twice. Remove one.`);
    seen.add(value);
    return Object.freeze({ label: String(label), value });
  });
  return Object.freeze(normalised);
}
