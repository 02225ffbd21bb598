import { refuseDefinition } from '../issues/errors.js';
import { interpreter } from '../interpret/interpreter.js';
import type { Cast } from '../runtime/scalar.js';
import { Run } from '../runtime/run.js';
import { type DataRecord, toList } from '../support/objects.js';
import type { DataType } from '../types/data-type.js';
import { currencyDecimals, toCurrency } from '../types/iso-codes.js';
import { type Field, NO_VALIDATION, type ScalarField, type Validation } from '../fields/field.js';
import type { FieldProps } from '../fields/spec.js';
import { LARGEST_SCALE } from '../support/limits.js';

export const LIST_CHECKS = ['minItems', 'maxItems', 'uniqueItems'];
const MEDIA_TYPE = /^[a-z]+\/(?:\*|[a-z\d.+-]+)$/;

/** The tag is asked because the expression may come from another realm. */
const isRegExp = (value: unknown): value is RegExp =>
  Object.prototype.toString.call(value) === '[object RegExp]';

export function toRegExp(pattern: unknown, place: string): RegExp {
  // A global or sticky expression remembers where it stopped, and would refuse every second value.
  if (isRegExp(pattern)) return new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
  for (const flags of typeof pattern === 'string' ? ['u', ''] : []) {
    try {
      return new RegExp(pattern as string, flags);
    } catch {
      // Unicode mode refuses harmless escapes such as "\-".
    }
  }
  return refuseDefinition(place, '"validation.pattern" must be a valid regular expression.');
}

function toBound(bound: unknown, key: string, type: DataType, place: string): number | Date {
  const { measure, cast } = type.definition.behaviour;
  const value =
    measure === 'time'
      ? interpreter.link<Cast | undefined>(cast?.({ label: key } as ScalarField))?.(
          bound as never,
          new Run({}),
          0,
        )
      : bound;
  if (typeof value !== 'number' || Number.isNaN(value)) {
    refuseDefinition(
      place,
      `"validation.${key}" must be a valid ${measure === 'time' ? type.name : 'number'}.`,
    );
  }
  return measure === 'time' ? new Date(value) : value;
}

function applicableChecks(kind: Field['kind'], type: DataType | undefined): string[] {
  if (kind === 'list') return LIST_CHECKS;
  if (kind === 'map') return ['minItems', 'maxItems'];
  const measure = type?.definition.behaviour.measure;
  if (measure === 'length') return ['min', 'max', 'equals', 'pattern', 'protocols'];
  if (measure === 'number') return ['min', 'max', 'equals', 'scale'];
  return measure === 'time' ? ['min', 'max'] : type ? ['equals'] : [];
}

function refuseMisplacedChecks(
  given: DataRecord,
  kind: Field['kind'],
  type: DataType | undefined,
  place: string,
): void {
  const applicable = applicableChecks(kind, type);
  for (const key of ['min', 'max', 'pattern', 'scale', 'equals', 'protocols', ...LIST_CHECKS]) {
    if (given[key] !== undefined && !applicable.includes(key)) {
      const choices = [...applicable, 'rules'].join(', ');
      refuseDefinition(
        place,
        `"validation.${key}" does not apply to ${type?.name ?? `a ${kind}`}. Use: ${choices}.`,
      );
    }
  }
}

function scaleOf(
  { currency, validation }: FieldProps,
  type: DataType | undefined,
  place: string,
): number | undefined {
  if (typeof currency === 'object' ? typeof currency.field !== 'string' : !toCurrency(currency ?? 'EUR')) {
    refuseDefinition(place, '"currency" must be a code of three letters, such as "EUR", or { field: name }.');
  }
  if ((validation?.scale ?? 0) > LARGEST_SCALE) {
    refuseDefinition(place, `"validation.scale" must be at most ${LARGEST_SCALE}.`);
  }
  if (validation?.scale !== undefined || !type?.isA('Currency')) return validation?.scale;
  if (currency === undefined) return 2;
  return typeof currency === 'string' ? currencyDecimals(currency) : undefined;
}

/** Brings merged validation props into their one form, and refuses those that no value could meet. */
export function compileValidation(
  props: FieldProps,
  kind: Field['kind'],
  type: DataType | undefined,
  place: string,
): Validation {
  const scale = scaleOf(props, type, place);
  if (props.validation === undefined && scale === undefined) return NO_VALIDATION;
  const given = props.validation ?? {};
  refuseMisplacedChecks(given, kind, type, place);

  const validation: DataRecord = { ...given, ...NO_VALIDATION };
  if (scale !== undefined) validation.scale = scale;
  for (const key of ['min', 'max']) {
    if (type && given[key] !== undefined) validation[key] = toBound(given[key], key, type, place);
  }
  for (const [low, high] of [
    ['min', 'max'],
    ['minItems', 'maxItems'],
  ] as const) {
    if (Number(validation[low]) > Number(validation[high])) {
      refuseDefinition(
        place,
        `${low} (${String(given[low])}) is above ${high} (${String(given[high])}). Change one of them.`,
      );
    }
  }
  if (given.pattern !== undefined) {
    const patterns = Object.freeze(toList(given.pattern).map((pattern) => toRegExp(pattern, place)));
    Object.assign(validation, { patterns, pattern: patterns.at(-1) });
  }
  if (given.protocols) {
    validation.protocols = Object.freeze(
      given.protocols.map((name) => String(name).toLowerCase().replace(/:$/, '')),
    );
  }
  if (type?.isBuiltIn('File') && !toList(given.accept).every((name) => MEDIA_TYPE.test(name)))
    refuseDefinition(place, '"validation.accept" lists media types, such as "application/pdf" or "image/*".');
  if (given.rules !== undefined) {
    const rules = Object.freeze(toList(given.rules));
    if (rules.some((rule) => typeof rule !== 'function'))
      refuseDefinition(place, '"validation.rules" must be functions.');
    validation.rules = rules;
  }
  return Object.freeze(validation) as Validation;
}
