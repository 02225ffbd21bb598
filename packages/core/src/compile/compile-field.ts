import { Parser, ValueSchema } from '../schema/parser.js';
import { checkField } from './check-field.js';
import { LIST_CHECKS, compileValidation } from './compile-validation.js';
import { refuseDefinition } from '../issues/errors.js';
import type { Catalogue } from './catalogue.js';
import { Schema } from '../schema/schema.js';
import { type DataRecord, isPlainObject, once } from '../support/objects.js';
import { sentenceCase } from '../support/words.js';
import { DataType } from '../types/data-type.js';
import { commonJsType, type EnumOption, normaliseOptions } from '../types/enum-options.js';
import { createField, deriveField, type Field, type FieldInternals, isField } from '../fields/field.js';
import { checkProps } from './check-props.js';
import { mergeProps, STRUCTURE_KEYS } from '../support/merge-props.js';
import type { DbProps, FieldDefinition, FieldProps } from '../fields/spec.js';
import { DEEPEST_SPEC } from '../support/limits.js';

export interface FieldContext {
  /** Where a fault is, for the error message. */
  readonly place: string;
  readonly catalogue: Catalogue;
  /** What the enclosing list, map, tuple or union hands down. */
  readonly outer?: { readonly label: string; readonly db: DbProps | undefined };
  readonly depth?: number;
}

/** What a structure key contributes to a field. */
interface Structure {
  readonly members: { readonly kind: Field['kind'] } & DataRecord;
  readonly internals?: Partial<FieldInternals>;
}

const NOTHING = Object.freeze({});
/** In brackets, these describe the list as a whole. The others describe each item. */
const WHOLE_FIELD_PROPS = [
  'required',
  'nullable',
  'presence',
  'default',
  'when',
  'calculate',
  'readOnly',
  'confirms',
  'description',
];
const ITEM_ONLY_PROPS: readonly string[] = [
  ...STRUCTURE_KEYS,
  'validation',
  'currency',
  'round',
  'judge',
  'trim',
  'lowercase',
  'uppercase',
  'transform',
  'traits',
  'codecs',
];

const filterKeys = (source: object, isKept: (key: string) => boolean): DataRecord =>
  Object.fromEntries(Object.entries(source).filter(([key]) => isKept(key)));

/** Rewrites `[{ type, required, … }]` as `{ type: [item], required, … }`, which says what belongs to which. */
function expandBrackets(brackets: readonly unknown[], context: FieldContext): FieldDefinition {
  const isNested = Array.isArray(brackets[0]);
  const inner: unknown = isNested ? expandBrackets(brackets[0] as unknown[], descend(context)) : brackets[0];
  if (brackets.length !== 1 || !isPlainObject(inner)) return { type: brackets as never };
  checkProps(inner, context.place);
  const item = filterKeys(inner, (key) => !WHOLE_FIELD_PROPS.includes(key));
  const list = filterKeys(inner, (key) => !ITEM_ONLY_PROPS.includes(key));
  if (inner.validation) {
    const belongsToList = (key: string): boolean =>
      key === 'required' || (!isNested && LIST_CHECKS.includes(key));
    list.validation = filterKeys(inner.validation, (key) => belongsToList(key) || key === 'message');
    item.validation = filterKeys(inner.validation, (key) => !belongsToList(key));
  }
  return { ...list, type: [item] };
}

function descend(context: FieldContext): FieldContext {
  const depth = (context.depth ?? 0) + 1;
  if (depth > DEEPEST_SPEC) {
    refuseDefinition(
      context.place,
      `nested more than ${DEEPEST_SPEC} deep. For a cycle, use { schema: 'Name' }.`,
    );
  }
  return { ...context, depth };
}

/** A place in a list or tuple cannot be left out, so it needs a value. */
function positional(field: Field): Field {
  return field.required === false ? deriveField(field, { required: 'present' }) : field;
}

function recordStructure(given: unknown, { place, catalogue }: FieldContext): Structure {
  if (given instanceof Schema) return { members: { kind: 'object' }, internals: { schema: () => given } };
  const fault = '"schema" must be a schema, its name, or a function that returns it.';
  if (typeof given !== 'string' && typeof given !== 'function') refuseDefinition(place, fault);
  const schema = once(() => {
    const found: unknown = typeof given === 'string' ? catalogue.findSchema(given, place) : given();
    return found instanceof Schema ? found : refuseDefinition(place, fault);
  });
  return { members: { kind: 'object' }, internals: { schema, isLazy: true } };
}

function scalarStructure(type: DataType, enumValues: readonly EnumOption[] | undefined): Structure {
  const members = { kind: 'scalar' as const, ...(enumValues && { enumValues }) };
  return { members, internals: { type, definition: type.definition } };
}

function membersStructure(
  key: string,
  given: unknown,
  inner: (spec: unknown) => Field,
  place: string,
): Structure {
  const isLazy = typeof given === 'function' && key !== 'tuple';
  const members = once(() => {
    const specs: unknown = isLazy ? given() : given;
    if (!Array.isArray(specs) || (specs.length === 0 && key !== 'tuple')) {
      refuseDefinition(place, `"${key}" must be a list of fields.`);
    }
    return Object.freeze(specs.map((spec) => positional(inner(spec))));
  });
  if (!isLazy) members();
  return {
    members: key === 'tuple' ? { kind: 'tuple' } : { kind: 'union', mode: key },
    internals: { members, isLazy },
  };
}

function structureOf(definition: FieldDefinition, name: string, context: FieldContext): Structure {
  const { place, catalogue } = context;
  const keys = STRUCTURE_KEYS.filter((key) => definition[key] !== undefined);
  // An enumeration may also name the type of its values.
  const key = keys.length === 1 ? keys[0] : keys.join() === 'type,enum' ? 'enum' : undefined;
  if (key === undefined) {
    refuseDefinition(
      place,
      `a field needs exactly one of: ${STRUCTURE_KEYS.join(', ')}. To nest fields, use compile({ … }) as the type.`,
    );
  }
  const given: unknown = definition[key];
  const inner = (spec: unknown): Field => {
    const label = definition.label ?? context.outer?.label ?? sentenceCase(name);
    return compileField(spec, name, {
      ...descend(context),
      outer: { label, db: definition.db ?? context.outer?.db },
    });
  };
  if (key === 'enum') {
    const base = definition.type === undefined ? undefined : catalogue.findType(definition.type, place);
    const options = normaliseOptions(given, place, base?.jsType);
    return scalarStructure(base ?? catalogue.findType(commonJsType(options), place), options);
  }
  if (key === 'map') return { members: { kind: 'map', item: inner(given) } };
  if (key === 'schema' || given instanceof Schema) return recordStructure(given, context);
  if (key !== 'type') return membersStructure(key, given, inner, place);
  if (Array.isArray(given)) {
    if (given.length !== 1)
      refuseDefinition(place, 'brackets hold exactly one field. For several, use tuple or anyOf.');
    return { members: { kind: 'list', item: positional(inner(given[0])) } };
  }
  const type = catalogue.findType(given, place);
  return scalarStructure(type, type.enumValues);
}

/** The members that props imply. Plugins read `currency` as a code, so a field's name gets a member of its own. */
function impliedMembers({ currency, db, readOnly }: FieldProps): DataRecord {
  const members: DataRecord = {};
  if (typeof currency === 'object')
    Object.assign(members, { currency: undefined, currencyField: currency.field });
  if (db?.sequence) members.readOnly = readOnly ?? true;
  return members;
}

/** A compiled field as the type of another: it keeps its structure and checks, and takes the new name and props. */
function reuse(field: Field, definition: FieldDefinition, name: string, context: FieldContext): Field {
  const { patterns, ...checks } = field.validation;
  const inherited = {
    ...field,
    ...(field.currencyField !== undefined && {
      currency: { field: field.currencyField },
      currencyField: undefined,
    }),
    validation: { ...checks, ...(patterns.length > 0 && { pattern: patterns }) },
  };
  const props = mergeProps(inherited as FieldProps, definition);
  const type = field.kind === 'scalar' ? field.type : undefined;
  const isDefaultLabel = field.label === sentenceCase(field.name);
  return deriveField(field, {
    ...props,
    ...impliedMembers(props),
    name,
    label: definition.label ?? (isDefaultLabel ? (context.outer?.label ?? sentenceCase(name)) : field.label),
    validation: compileValidation(props, field.kind, type, context.place),
  });
}

function acceptsNull({ members, internals = {} }: Structure): boolean {
  if (members.kind === 'union') {
    return (
      !internals.isLazy &&
      members.mode !== 'allOf' &&
      !!internals.members?.().some(({ nullable }) => nullable)
    );
  }
  return !!(members.enumValues as EnumOption[] | undefined)?.some(({ value }) => value === null);
}

function build(definition: FieldDefinition, name: string, context: FieldContext): Field {
  const { place, catalogue, outer } = context;
  const structure = structureOf(definition, name, context);
  const type = structure.internals?.type;
  const { kind } = structure.members;
  const props = mergeProps(type?.props ?? NOTHING, definition);
  const validation = compileValidation(props, kind, type, place);
  // Wherever a nested record stands, it is stored as its outermost field says.
  const db = kind === 'object' && outer?.db ? Object.freeze({ ...outer.db, ...props.db }) : props.db;
  return createField(
    { catalogue, type: catalogue.types.Any as DataType, ...structure.internals },
    props,
    structure.members,
    {
      ...impliedMembers(props),
      name,
      label: definition.label ?? outer?.label ?? props.label ?? sentenceCase(name),
      required: props.required ?? validation.equals === true,
      nullable: props.nullable ?? acceptsNull(structure),
      validation,
      ui: props.ui ?? NOTHING,
      db: db ?? NOTHING,
    },
  );
}

/** Turns any way of writing a field into its one frozen description, or throws `DefinitionError`. */
export function compileField(spec: unknown, name: string, context: FieldContext): Field {
  const isBare =
    typeof spec === 'string' ||
    typeof spec === 'function' ||
    spec instanceof DataType ||
    spec instanceof Parser ||
    isField(spec);
  let definition: FieldDefinition;
  if (isBare) definition = { type: spec as never };
  else if (Array.isArray(spec)) definition = expandBrackets(spec, context);
  else if (isPlainObject(spec)) checkProps((definition = spec), context.place);
  else
    refuseDefinition(
      context.place,
      `a field is a type, a type's name, a schema or { type, … }, not ${typeof spec}.`,
    );

  const compiled: unknown = definition.type instanceof ValueSchema ? definition.type.root : definition.type;
  const field = isField(compiled)
    ? reuse(compiled, definition, name, context)
    : build(definition, name, context);
  checkField(field, context.place);
  return field;
}
