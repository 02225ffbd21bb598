import { compileValue } from 'omnischema';
import type { InputEvent } from 'react';

/** An English Chromium drops a comma typed into a number input, whatever the page's language: "3,5" would be 35. */
export function keepDecimalComma(event: InputEvent, locale: string | undefined): void {
  const { target, data } = event;
  if (!data?.includes(',') || !(target instanceof HTMLInputElement) || target.type !== 'number') return;
  const language = locale ?? (target.closest<HTMLElement>('[lang]')?.lang || navigator.language);
  const value = compileValue('Number').safeParse(data === ',' ? '0,5' : data, {
    convert: true,
    locale: language,
    jit: false,
  }).data;
  if (value === undefined) return;
  event.preventDefault();
  // Nothing else can edit a number input at its caret.
  document.execCommand('insertText', false, data === ',' ? '.' : String(value));
}
