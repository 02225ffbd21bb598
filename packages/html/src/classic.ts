import { mixin, type Schema } from 'omnischema';
import type { Attributes } from 'omnischema/forms';
import { renderFields, renderForm } from './render-form.js';

declare module 'omnischema' {
  interface Schema<Output, Input, Spec, Name> {
    /** A whole HTML form. Needs `plugin()` of `ui-html5`. */
    getHtmlForm(submitLabel?: string | null, formAttributes?: Attributes | null, record?: unknown): string;
    /** The controls alone, their names after `namePrefix` and a dot. Needs `plugin()` of `ui-html5`. */
    getHtmlFields(record?: unknown, namePrefix?: string | null): string;
  }
}

function getHtmlForm(
  this: Schema,
  submitLabel?: string | null,
  formAttributes?: Attributes | null,
  record?: unknown,
): string {
  return renderForm(this, {
    submitLabel: submitLabel ?? undefined,
    attributes: formAttributes ?? undefined,
    record,
  });
}

function getHtmlFields(this: Schema, record?: unknown, namePrefix?: string | null): string {
  return renderFields(this, { record, namePrefix: namePrefix?.replace(/\.$/, '') });
}

/** Adds `getHtmlForm` and `getHtmlFields` to every schema. */
export function plugin(): void {
  mixin({ onSchema: [{ func: getHtmlForm }, { func: getHtmlFields }] });
}
