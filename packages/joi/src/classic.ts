import type { Schema as JoiSchema } from 'joi';
import { mixin, type Schema } from 'omnischema';
import type { ObjectTerms } from './internals.js';
import { toJoi } from './to-joi.js';
import { Validator } from './validator.js';

export type { Validator };

declare module 'omnischema' {
  interface Schema<Output, Input, Spec, Name> {
    /** A validator, for the fields not marked `ui.exclude` if `uiOnly`. Needs `plugin()` of `validation-joi`. */
    getValidator(uiOnly?: boolean): Validator<Output>;
    /** Each field's Joi schema by name, as `Joi.object()` takes them. Needs `plugin()` of `validation-joi`. */
    getJoiSchemaDef(uiOnly?: boolean): Record<string, JoiSchema>;
  }
}

function visiblePart(schema: Schema, uiOnly: boolean): Schema {
  return uiOnly ? schema.view('ui') : schema;
}

function getValidator(this: Schema, uiOnly = false): Validator<unknown> {
  return new Validator(visiblePart(this, uiOnly));
}

function getJoiSchemaDef(this: Schema, uiOnly = false): Record<string, JoiSchema> {
  const { keys } = toJoi(visiblePart(this, uiOnly)).$_terms as ObjectTerms;
  return Object.fromEntries(keys?.map(({ key, schema }) => [key, schema]) ?? []);
}

/** Adds `getValidator(uiOnly)` and `getJoiSchemaDef(uiOnly)` to every schema. */
export function plugin(): void {
  mixin({ onSchema: [{ func: getValidator }, { func: getJoiSchemaDef }] });
}
