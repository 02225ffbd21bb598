import {
  compileValue,
  type DataType,
  type EnumOption,
  type EnumValue,
  type FieldDefinition,
  type ScalarField,
  Types,
} from 'omnischema';
import { keywordsOfType } from '../type-rules.js';
import { defined, type JsonSchema } from '../json.js';
import type { JsonType, DateType, Node } from '../read/node.js';
import { FORMAT_TYPES } from '../validate/assertions.js';
import { hintedField } from '../read/formats.js';
import { accepts } from '../validate/validator.js';
import { allOf, given, notesOf, tightest, usesAny } from './parts.js';
import type { ScalarStructure } from './structure.js';

const MOST_DECIMALS = 15;

export function anyValue(isExact: boolean, examples?: readonly unknown[]): ScalarStructure {
  return { kind: 'scalar', definition: { type: Types.Any, examples }, isExact, refusesEmpty: false };
}

function hintedDefinition(parts: readonly Node[]): (FieldDefinition & { type: DataType }) | undefined {
  const [hints] = given(parts, 'hints');
  return hints && hintedField(hints);
}

export function enumOf(options: readonly EnumOption[], type?: DataType): ScalarStructure {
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

/** The structure of parts that list their values. */
export function readEnum(parts: readonly Node[], listed: readonly unknown[]): ScalarStructure {
  const whole = allOf(parts);
  const values = [...new Set(listed)].filter((value) => accepts(whole, value));
  const present = values.filter((value) => value !== null);
  if (values.length === 0 || present.some((value) => typeof value === 'object'))
    return anyValue(false, present);
  const labels = parts.find(({ keywords }) => keywords.values === listed)?.keywords.hints?.labels;
  const labelOf = (value: unknown): string =>
    String((Array.isArray(labels) ? labels[listed.indexOf(value)] : undefined) ?? value);
  const options = (present.length > 0 ? present : values).map((value) => ({
    label: labelOf(value),
    value: value as EnumValue,
  }));
  const isInteger =
    given(parts, 'types').some((types) => types.includes('integer')) && present.every(Number.isSafeInteger);
  return enumOf(options, hintedDefinition(parts)?.type ?? (isInteger ? Types.Integer : undefined));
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

function readString(parts: readonly Node[], readsDates: boolean): ScalarStructure {
  const type = stringType(parts, readsDates);
  const hinted = type === hintedDefinition(parts)?.type ? hintedDefinition(parts) : undefined;
  const dateType = (['Date', 'Time', 'DateTime'] as DateType[]).find((name) => type.isA(name));
  if (dateType)
    return { kind: 'scalar', definition: hinted ?? { type }, dateType, isExact: true, refusesEmpty: true };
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

function readNumber(parts: readonly Node[], isInteger: boolean): ScalarStructure {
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
  const validation = defined({ scale, ...defined({ ...base.validation }), min, max });
  return {
    kind: 'scalar',
    definition: { ...base, validation, ...defined({ multipleOf: step }) },
    isExact: isExact && step === undefined && (isInteger || above.length + below.length === 0),
    refusesEmpty: true,
  };
}

export function readScalar(type: JsonType, parts: readonly Node[], readsDates: boolean): ScalarStructure {
  if (type === 'string') return readString(parts, readsDates);
  if (type === 'number' || type === 'integer') return readNumber(parts, type === 'integer');
  if (type === 'null') return enumOf([{ label: 'null', value: null }]);
  return { kind: 'scalar', definition: { type: Types.Boolean }, isExact: true, refusesEmpty: true };
}
