import {
  compileValue,
  type DataType,
  type EnumOption,
  type EnumValue,
  type FieldDefinition,
  type ScalarField,
  Types,
} from 'omnischema';
import { keywordsOfType } from '../export/type-rules.js';
import { defined, type JsonSchema } from '../json.js';
import type { JsonType, Moment, Node } from '../read/node.js';
import { FORMAT_TYPES } from '../verdict/assertions.js';
import { hintedField } from '../verdict/formats.js';
import { accepts } from '../verdict/verdict.js';
import { allOf, given, notesOf, tightest, usesAny } from './parts.js';
import type { ScalarShape } from './shape.js';

const MOST_DECIMALS = 15;

export function anyShape(isExact: boolean, examples?: readonly unknown[]): ScalarShape {
  return { kind: 'scalar', definition: { type: Types.Any, examples }, isExact, refusesEmpty: false };
}

function hintedDefinition(parts: readonly Node[]): (FieldDefinition & { type: DataType }) | undefined {
  const [hints] = given(parts, 'hints');
  return hints && hintedField(hints);
}

export function optionsShape(options: readonly EnumOption[], type?: DataType): ScalarShape {
  const isTypesOwn = JSON.stringify(type?.enumValues) === JSON.stringify(options);
  const fitsType = options.every(({ value }) => value?.constructor.name === type?.jsType);
  const definition = isTypesOwn ? { type } : { enum: options, type: fitsType ? type : undefined };
  return {
    kind: 'scalar',
    definition,
    options,
    isExact: true,
    refusesEmpty: options.every(({ value }) => value !== ''),
  };
}

/** The shape of parts that list their values. */
export function enumShape(parts: readonly Node[], listed: readonly unknown[]): ScalarShape {
  const whole = allOf(parts);
  const values = [...new Set(listed)].filter((value) => accepts(whole, value));
  const present = values.filter((value) => value !== null);
  if (values.length === 0 || present.some((value) => typeof value === 'object'))
    return anyShape(false, present);
  const labels = parts.find(({ keywords }) => keywords.values === listed)?.keywords.hints?.labels;
  const labelOf = (value: unknown): string =>
    String((Array.isArray(labels) ? labels[listed.indexOf(value)] : undefined) ?? value);
  const options = (present.length > 0 ? present : values).map((value) => ({
    label: labelOf(value),
    value: value as EnumValue,
  }));
  const isInteger =
    given(parts, 'types').some((types) => types.includes('integer')) && present.every(Number.isSafeInteger);
  return optionsShape(options, hintedDefinition(parts)?.type ?? (isInteger ? Types.Integer : undefined));
}

function stringType(parts: readonly Node[], readsDates: boolean): DataType {
  const [format] = given(parts, 'format');
  const hinted = hintedDefinition(parts)?.type;
  const name =
    format === undefined
      ? notesOf(parts).format === 'password'
        ? 'Password'
        : undefined
      : FORMAT_TYPES[format];
  const type = hinted ?? (name === undefined ? Types.String : Types[name as 'String']);
  if (!type.isA('DateTime')) return type.jsType === 'String' ? type : Types.String;
  // A Date is written in one way, which a pattern or a length could refuse.
  const keepsSpelling = !hinted && usesAny(parts, 'pattern', 'minLength', 'maxLength');
  return readsDates && !keepsSpelling ? type : Types.String;
}

function impliedKeywords(definition: FieldDefinition): JsonSchema {
  const field = compileValue(definition as never).root as ScalarField;
  return keywordsOfType(field, { target: 'draft-2020-12', io: 'input', gap: () => undefined });
}

function stringShape(parts: readonly Node[], readsDates: boolean): ScalarShape {
  const type = stringType(parts, readsDates);
  const hinted = type === hintedDefinition(parts)?.type ? hintedDefinition(parts) : undefined;
  const moment = (['Date', 'Time', 'DateTime'] as Moment[]).find((name) => type.isA(name));
  if (moment)
    return { kind: 'scalar', definition: hinted ?? { type }, moment, isExact: true, refusesEmpty: true };
  // What an export wrote for the type itself is no constraint of the field.
  const implied = hinted ? impliedKeywords(hinted) : {};
  const impliedSource = typeof implied.pattern === 'string' ? new RegExp(implied.pattern).source : undefined;
  const longest = given(parts, 'maxLength').filter((length) => length !== implied.maxLength);
  const { min, max, isExact } = tightest(given(parts, 'minLength'), longest);
  const patterns = given(parts, 'pattern').filter(({ source }) => source !== impliedSource);
  const validation = defined({
    ...hinted?.validation,
    min,
    max,
    pattern: patterns.length > 0 ? patterns : undefined,
  });
  return {
    kind: 'scalar',
    definition: { ...hinted, type, validation },
    isExact: isExact && (hinted ? true : !usesAny(parts, 'format', 'hints')),
    refusesEmpty: !accepts(allOf(parts), ''),
  };
}

/** The number of decimals that a step such as 0.01 allows. */
function scaleOf(step: number | undefined): number | undefined {
  const scale = step === undefined ? 0 : Math.round(-Math.log10(step));
  return scale > 0 && scale <= MOST_DECIMALS && Number(`1e-${scale}`) === step ? scale : undefined;
}

function numberShape(parts: readonly Node[], isInteger: boolean): ScalarShape {
  const [above, below] = [given(parts, 'exclusiveMinimum'), given(parts, 'exclusiveMaximum')];
  const { min, max, isExact } = tightest(
    [...given(parts, 'minimum'), ...above.map((bound) => (isInteger ? Math.floor(bound) + 1 : bound))],
    [...given(parts, 'maximum'), ...below.map((bound) => (isInteger ? Math.ceil(bound) - 1 : bound))],
  );
  const [step] = given(parts, 'multipleOf');
  const scale = isInteger ? undefined : scaleOf(step);
  const hinted = hintedDefinition(parts);
  const usual = { type: isInteger ? Types.Integer : scale === undefined ? Types.Number : Types.Decimal };
  const base: FieldDefinition = hinted?.type.jsType === 'Number' ? hinted : usual;
  const validation = defined({ scale, ...defined({ ...base.validation }), min, max, multipleOf: step });
  return {
    kind: 'scalar',
    definition: { ...base, validation },
    isExact: isExact && step === undefined && (isInteger || above.length + below.length === 0),
    refusesEmpty: true,
  };
}

export function scalarShape(type: JsonType, parts: readonly Node[], readsDates: boolean): ScalarShape {
  if (type === 'string') return stringShape(parts, readsDates);
  if (type === 'number' || type === 'integer') return numberShape(parts, type === 'integer');
  if (type === 'null') return optionsShape([{ label: 'null', value: null }]);
  return { kind: 'scalar', definition: { type: Types.Boolean }, isExact: true, refusesEmpty: true };
}
