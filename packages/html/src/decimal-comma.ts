import { compileValue } from 'omnischema';
import type { Attributes, InputNode } from 'omnischema/forms';

const ANY_NUMBER = /* @__PURE__ */ compileValue('Number');

function writesDecimalComma(locale: string | undefined): boolean {
  return !!locale && ANY_NUMBER.safeParse('0,5', { convert: true, locale, jit: false }).data === 0.5;
}

/**
 * Makes a number input a text box where the form's locale writes "3,5". A number input follows the browser's language
 * instead, and an English Chromium drops the comma as it is typed. With no script, 35 would be saved.
 */
export function withDecimalComma(attributes: Attributes, { form }: InputNode): Attributes {
  if (attributes.type !== 'number' || !writesDecimalComma(form.locale)) return attributes;
  return { ...attributes, type: 'text', step: undefined, min: undefined, max: undefined };
}
