import { compileValue, resolveCurrency, type ScalarField } from 'omnischema';
import { codecOf, encodedField } from 'omnischema/fields';
import { type Hints, writeHints } from '../hints.js';
import { defined, type JsonSchema } from '../json.js';
import type { Context } from './context.js';
import { portablePattern } from '../patterns.js';
import { keywordsOfType } from '../type-rules.js';

/** The types that an import tells from the standard keywords alone. */
const PLAIN_TYPES = ['Any', 'String', 'Number', 'Integer', 'Boolean', 'Object', 'Date'];

function tighten(schema: JsonSchema, keyword: string, bound: unknown): void {
  if (typeof bound !== 'number' || !Number.isFinite(bound)) return;
  const isLower = keyword.startsWith('min');
  const whole = keyword.endsWith('Length')
    ? Math.max(0, isLower ? Math.ceil(bound) : Math.floor(bound))
    : bound;
  const current = typeof schema[keyword] === 'number' ? schema[keyword] : whole;
  schema[keyword] = isLower ? Math.max(current, whole) : Math.min(current, whole);
}

function addTextChecks(schema: JsonSchema, field: ScalarField, { gap, path }: Context): void {
  const { min, max, patterns } = field.validation;
  tighten(schema, 'minLength', min);
  tighten(schema, 'maxLength', max);
  if (field.required === true && !field.enumValues) tighten(schema, 'minLength', 1);
  for (const expression of patterns.toReversed()) {
    const pattern = portablePattern(expression);
    if (pattern === undefined)
      gap(path, `The pattern ${String(expression)}, which JSON Schema cannot spell.`);
    else if (schema.pattern === undefined) schema.pattern = pattern;
    else schema.allOf = [...((schema.allOf as unknown[] | undefined) ?? []), { pattern }];
  }
}

function addNumberChecks(schema: JsonSchema, field: ScalarField, { gap, path, isInput }: Context): void {
  const { min, max, scale } = field.validation;
  const isRounded = isInput && field.round === true && scale !== undefined;
  // Rounding comes first, so an input may lie up to half a step outside the bounds.
  const slack = isRounded ? 10 ** -scale / 2 : 0;
  tighten(schema, 'minimum', Number(min) - slack);
  tighten(schema, 'maximum', Number(max) + slack);
  if (isRounded && (min ?? max) !== undefined) gap(path, 'A value that is rounded past a bound.');
  if (scale === undefined || isRounded || schema.type === 'integer') return;
  if (scale === 0) schema.type = 'integer';
  else gap(path, `More than ${scale} decimal places: in binary arithmetic "multipleOf" refuses 19.99.`);
}

function hintsOf(field: ScalarField): Hints {
  const { type, enumValues, currency, round, validation } = field;
  const { scale, protocols, min, max } = validation;
  const asText = (bound: unknown): string | undefined =>
    bound instanceof Date ? String(compileValue(field).toJSONValue(bound)) : undefined;
  const hasLabels = enumValues?.some(({ label, value }) => label !== String(value));
  const checks = defined({ currency, round, scale, protocols, min: asText(min), max: asText(max) });
  const isPlain = PLAIN_TYPES.includes(type.name) && Object.keys(checks).length === 0;
  return {
    types: isPlain ? undefined : type.ancestry.map(({ name }) => name),
    labels: hasLabels ? enumValues?.map(({ label }) => label) : undefined,
    ...checks,
  };
}

function writeChecked(given: ScalarField, context: Context): JsonSchema {
  const { target, path, gap } = context;
  const field = resolveCurrency(encodedField(given, 'json') as ScalarField, []);
  if (codecOf(given, 'json')) gap(path, `Whether the value stands for a ${given.type.name}.`);
  if (given.currencyField) gap(path, `The decimal places of the currency in "${given.currencyField}".`);
  const { type, enumValues, validation } = field;
  const io = context.isInput ? 'input' : 'output';
  const schema = keywordsOfType(field, { target: target.name, io, gap: (reason) => gap(path, reason) });

  if (type.jsType === 'String') addTextChecks(schema, field, context);
  else if (type.jsType === 'Number') addNumberChecks(schema, field, context);
  else if ((validation.min ?? validation.max) !== undefined) gap(path, 'The bounds of a date or time.');

  const listed =
    validation.equals === undefined ? enumValues?.map(({ value }) => value) : [validation.equals];
  const values = listed?.filter((value) => value !== null && !(value === '' && field.required === true));
  if (values) Object.assign(schema, values.length > 0 ? { enum: values } : { not: {} });
  const hints = hintsOf(field);
  const labels =
    hints.labels && values?.map((value) => enumValues?.find((option) => option.value === value)?.label ?? '');
  return { ...schema, ...writeHints({ ...hints, labels }, !target.isOpenApi) };
}

/** For each option, a pattern for the text that it may change. Any letter outside ASCII may have another case. */
const CHANGED_TEXT = { trim: '^\\s|\\s$', lowercase: '[^\\x00-@[-~]', uppercase: '[^\\x00-`{-~]' };

/** Checks apply to what `trim`, the case options and `transform` make of an input, so they may not refuse it first. */
export function writeScalar(field: ScalarField, context: Context): JsonSchema {
  const checked = writeChecked(field, context);
  const changes = Object.entries(CHANGED_TEXT).filter(([option]) => field[option] === true);
  if (changes.length > 0) context.gap(context.path, 'Text that is not yet trimmed, or in its final case.');
  if (!context.isInput) return checked;
  const { jsType } = field.type;
  if (typeof field.transform === 'function' && ['String', 'Number', 'Boolean'].includes(jsType))
    return { type: jsType.toLowerCase() };
  if (changes.length === 0 || Object.keys(checked).length === 1) return checked;
  const changed = { type: 'string', pattern: changes.map(([, pattern]) => pattern).join('|') };
  return { anyOf: [checked, changed] };
}
