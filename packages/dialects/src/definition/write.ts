import { DefinitionError, type Field, type ScalarField, Schema } from 'omnischema';
import { type FieldVisitor, visitField } from 'omnischema/fields';
import { MAX_DEPTH } from '../support/limits.js';
import { type Notation, omniOf } from '../support/named-schemas.js';
import { takesAnyObject } from './any-object.js';
import {
  isSimpleType,
  type ObjectDefinition,
  type SimpleTypeName,
  type TypeDefinition,
} from './definition.js';

/** Something that a schema says and its object definition cannot. A list's items share the list's path. */
export interface DefinitionGap {
  readonly path: string[];
  readonly reason: string;
}

const TYPE_NAMES = new Map<string, SimpleTypeName>([
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['DateTime', 'date'],
  ['Function', 'function'],
  ['Object', 'cloudedObject'],
  ['Any', 'any'],
]);
const LOST_CHECKS = [
  'min',
  'max',
  'pattern',
  'scale',
  'minItems',
  'maxItems',
  'uniqueItems',
  'equals',
  'maxSize',
  'accept',
  'message',
];
const LOST_PROPS = ['default', 'when', 'calculate', 'confirms', 'transform'];
const LOST_SWITCHES = ['trim', 'lowercase', 'uppercase', 'writeOnly'];

function lostFrom(field: Field): string[] {
  const { validation, required, kind } = field;
  const canBeEmpty = kind === 'list' || (kind === 'scalar' && field.type.isA('String'));
  return [
    ...LOST_CHECKS.filter((check) => validation[check] !== undefined).map((check) => `validation.${check}`),
    ...(validation.rules.length > 0 ? ['validation.rules'] : []),
    ...LOST_PROPS.filter((prop) => field[prop] !== undefined),
    ...(field.codecs ? ['codecs'] : []),
    ...LOST_SWITCHES.filter((prop) => field[prop] === true),
    ...(field.currencyField === undefined ? [] : ['currency.field']),
    ...(field.judge && !takesAnyObject(field.judge) ? ['judge'] : []),
    ...(required === true && canBeEmpty ? ['the ban on an empty value'] : []),
  ];
}

/** The fields that a value may fit, with unions inside unions unfolded. Unlike `alternativesOf`, it stops at allOf. */
function alternatives(field: Field, seen = new Set<unknown>()): Field[] {
  if (field.kind !== 'union' || field.mode === 'allOf') return [field];
  if (seen.has(field.members)) return [];
  seen.add(field.members);
  return field.members.flatMap((member) => alternatives(member, seen));
}

class DefinitionWriter {
  readonly gaps: DefinitionGap[] = [];
  /** A schema is here as `undefined` while it is being written. */
  readonly #written = new Map<Schema<unknown>, ObjectDefinition | undefined>();

  record(schema: Schema<unknown>, path: string[]): ObjectDefinition {
    this.#written.set(schema, undefined);
    if (schema.rules.length > 0 || schema.judge) this.#lose(path, 'the rules on the whole record');
    if (schema.patternFields.length > 0) this.#lose(path, 'the fields named by a pattern');
    const entries = schema.fields.map((field) => [field.name, this.#property(field, [...path, field.name])]);
    const definition = Object.fromEntries(entries) as ObjectDefinition;
    this.#written.set(schema, definition);
    return definition;
  }

  #property(field: Field, path: string[]): ObjectDefinition[string] {
    const mayBeLeftOut = field.nullable || field.default !== undefined || field.when || field.calculate;
    const presence = field.isRequired && !mayBeLeftOut ? { required: true } : {};
    const types = this.#types(field, path).map((type) => ({ ...type, ...presence }));
    return types.length === 1 ? (types[0] as TypeDefinition) : types;
  }

  #types(field: Field, path: string[]): TypeDefinition[] {
    const options = alternatives(field);
    for (const lost of new Set([field, ...options].flatMap(lostFrom))) this.#lose(path, lost);
    if (field.kind === 'union' && field.mode === 'oneOf') this.#lose(path, 'that only one member may match');
    return options.length > 0
      ? options.flatMap((option) => visitField(option, this.#visitor, path))
      : [{ type: 'any' }];
  }

  readonly #visitor: FieldVisitor<TypeDefinition[], [path: string[]]> = {
    scalar: (field, path) => [this.#scalar(field, path)],
    embedded: ({ schema }, path) => this.#nested(schema, path),
    reference: ({ schema }, path) =>
      this.#lose(
        path,
        `the reference to ${schema.label}`,
        { type: 'string' },
        { type: 'number' },
        { type: 'cloudedObject' },
      ),
    list: ({ item }, path) => [{ type: 'array', subtype: this.#item(item, path) }],
    map: (_, path) => this.#lose(path, 'the type of the values', { type: 'cloudedObject' }),
    tuple: (_, path) => this.#lose(path, 'the members of the tuple', { type: 'array', subtype: 'any' }),
    union: (_, path) => this.#lose(path, 'the members of allOf', { type: 'any' }),
  };

  #scalar({ type, enumValues }: ScalarField, path: string[]): TypeDefinition {
    const values = enumValues?.map(({ value }) => value).filter((value) => value !== null) ?? [];
    if (values.length > 0 && values.every((value) => typeof value !== 'boolean')) {
      return { type: 'enum', subtype: values };
    }
    const nearest = type.ancestry.map(({ name }) => TYPE_NAMES.get(name)).find(Boolean);
    const isClass = nearest === 'cloudedObject' && type.jsType !== 'Object';
    if (!TYPE_NAMES.has(type.name)) this.#lose(path, `the type ${type.name}`);
    else if (enumValues) this.#lose(path, 'the options');
    return { type: isClass ? 'any' : (nearest ?? 'any') };
  }

  #nested(schema: Schema, path: string[]): TypeDefinition[] {
    const isNew = !this.#written.has(schema) && path.length < MAX_DEPTH;
    const subtype = isNew ? this.record(schema, path) : this.#written.get(schema);
    if (subtype) return [{ type: 'object', subtype }];
    return this.#lose(path, `the fields of ${schema.label}, which contains itself or lies too deep`, {
      type: 'cloudedObject',
    });
  }

  #item(item: Field, path: string[]): SimpleTypeName | ObjectDefinition {
    const isExpressible = item.kind !== 'list' && alternatives(item)[0] === item;
    const [only, another] = isExpressible ? this.#types(item, path) : [];
    if (only?.type === 'any') return 'any';
    if (only && !another && !item.nullable) {
      if (only.type === 'object') return only.subtype;
      if (isSimpleType(only.type)) return only.type;
    }
    this.#lose(path, 'the exact type of the items');
    const isText = only?.type === 'enum' && only.subtype.every((value) => typeof value === 'string');
    return isText && !item.nullable ? 'string' : 'any';
  }

  /** Lists a gap, and gives the types that are written instead. */
  #lose(path: string[], what: string, ...instead: TypeDefinition[]): TypeDefinition[] {
    this.gaps.push({ path, reason: `An object definition cannot carry ${what}.` });
    return instead;
  }
}

function write(given: unknown): { definition: ObjectDefinition; gaps: DefinitionGap[] } {
  const schema = omniOf(given);
  if (!(schema instanceof Schema)) throw new DefinitionError('Object definition: give a compiled schema.');
  const writer = new DefinitionWriter();
  return { definition: writer.record(schema, []), gaps: writer.gaps };
}

/**
 * The object definition nearest to a schema. `objectDefinitionGaps` lists what it leaves out.
 *
 * @example
 * toObjectDefinition(compile({ email: 'Email' })); // { email: { type: 'string' } }
 */
export function toObjectDefinition(schema: Schema<unknown> | Notation): ObjectDefinition {
  return write(schema).definition;
}

/** The checks of a schema that `toObjectDefinition` leaves out. */
export function objectDefinitionGaps(schema: Schema<unknown> | Notation): DefinitionGap[] {
  return write(schema).gaps;
}
