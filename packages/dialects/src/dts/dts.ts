import {
  type Field,
  type ObjectField,
  type ScalarField,
  Schema,
  type Schemas,
  type UnionField,
  ValueSchema,
} from 'omnischema';
import { claimName, type Notation, namedSchemas, omniOf } from '../support/named-schemas.js';
import { innerFields, isAlwaysPresent } from '../support/parts.js';
import { findShared, membersOfLoop, type Shareable } from './sharing.js';
import { block, docComment, grouped, literal, type Options, propertyKey, typeName, union } from './syntax.js';

type Root = readonly [name: string, schema: Schema | ValueSchema];

const ANY_RECORD = '{ [key: string]: unknown }';
const PLAIN_TYPES = new Map([
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['BigInt', 'bigint'],
  ['Any', 'unknown'],
]);
const GLOBAL_CLASSES = ['Date', 'Function', 'Set'];

const lettersOf = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, '');

/** A label is worth a comment only if it says more than the name. */
function commentOn(name: string, label: string | undefined, description: string | undefined): string {
  return docComment([label && lettersOf(label) !== lettersOf(name) ? label : undefined, description]);
}

const labelOf = ({ label, collectionName }: Schema): string | undefined =>
  label === 'Record' && collectionName === undefined ? undefined : label;

class DeclarationWriter {
  readonly #shared: Set<Shareable>;
  readonly #names = new Map<Shareable, string>();
  readonly #taken = new Set<string>();
  readonly #givenNames: Set<string>;
  /** Writing one declaration may add others to the end. */
  readonly #pending: (() => string)[] = [];
  #referenced: string | undefined;

  constructor(roots: readonly Root[]) {
    this.#shared = findShared(roots.map(([, schema]) => schema.root));
    for (const [name, schema] of roots) {
      if (schema instanceof Schema) this.#declareRecord(schema, name);
      else this.#declareValue(schema.root, name);
    }
    this.#givenNames = new Set(this.#taken);
    for (const name of GLOBAL_CLASSES) this.#taken.add(name);
  }

  write(): string {
    const declarations: string[] = [];
    for (const declare of this.#pending) declarations.push(declare());
    return `${declarations.join('\n\n') || 'export {};'}\n`;
  }

  #claim(wanted: string): string {
    return claimName(typeName(wanted), this.#taken);
  }

  #declareRecord(schema: Schema, wanted: string): string {
    const name = this.#claim(wanted);
    const comment = docComment([labelOf(schema) === name ? undefined : labelOf(schema), schema.description]);
    this.#names.set(schema, name);
    this.#pending.push(() => `${comment}export interface ${name} ${this.#record(schema, name)}`);
    return name;
  }

  #declareValue(field: Field, wanted: string): void {
    const name = this.#claim(wanted);
    const comment = commentOn('Value', field.label, field.description);
    const absence = isAlwaysPresent(field) ? [] : ['undefined'];
    this.#pending.push(
      () => `${comment}export type ${name} = ${union([...this.#value(field, name), ...absence])};`,
    );
  }

  #declareUnion(field: UnionField, wanted: string): string {
    const name = this.#claim(wanted);
    this.#names.set(field.members, name);
    this.#pending.push(() => `export type ${name} = ${union(this.#members(field, name))};`);
    return name;
  }

  #declareReferenced(): string {
    const [id, name] = [this.#claim('RecordId'), this.#claim('Referenced')];
    this.#pending.push(
      () => `type ${id} = string | number | { readonly _bsontype: string; toHexString(): string };`,
      () => `type ${name}<Data> = ${id} | (Data & { id?: ${id}; _id?: ${id} });`,
    );
    return name;
  }

  /** `place` is the name that a part takes if it needs one and has none. */
  #record({ fields, patternFields }: Schema, place: string): string {
    const members = fields
      .filter(({ confirms }) => confirms === undefined)
      .map((field) => {
        const { name, label, description } = field;
        const cleared = field.presence === 'patch' && field.required === false ? ['null'] : [];
        const type = union([...this.#value(field, `${place} ${name}`), ...cleared]);
        return `${commentOn(name, label, description)}${propertyKey(name)}${isAlwaysPresent(field) ? '' : '?'}: ${type};`;
      });
    const patterns = patternFields.map(
      ({ pattern, field }) =>
        `Keys that match ${String(pattern)} hold: ${union(this.#value(field, `${place} value`))}`,
    );
    return block(
      patterns.length > 0 ? [...members, `${docComment(patterns)}[key: string]: unknown;`] : members,
    );
  }

  #value(field: Field, place: string): Options {
    const options = this.#shape(field, place);
    return field.nullable ? [...options, 'null'] : options;
  }

  #item(field: Field, place: string): Options {
    const options = this.#value(field, place);
    return field.presence === 'partial' ? [...options, 'undefined'] : options;
  }

  #shape(field: Field, place: string): Options {
    switch (field.kind) {
      case 'scalar':
        return this.#scalar(field, place);
      case 'object':
        return [this.#nested(field, place)];
      case 'list':
        return [`${grouped(this.#item(field.item, place))}[]`];
      case 'map':
        return [`{ [key: string]: ${union(this.#value(field.item, place))} }`];
      case 'tuple':
        return [`[${field.members.map((member) => union(this.#item(member, place))).join(', ')}]`];
      case 'union':
        if (!this.#shared.has(field.members)) return this.#members(field, place);
        return [this.#names.get(field.members) ?? this.#declareUnion(field, `${place} choice`)];
    }
  }

  #members(field: UnionField, place: string): Options {
    const loop = membersOfLoop(field);
    const members = (loop ?? field.members).map((member) => this.#value(member, place));
    return field.mode === 'allOf' && !loop ? [`(${members.map(grouped).join(' & ')})`] : members.flat();
  }

  #nested({ schema, isReference }: ObjectField, place: string): string {
    const needsName = schema.collectionName !== undefined || this.#shared.has(schema);
    const record =
      this.#names.get(schema) ??
      (needsName
        ? this.#declareRecord(schema, schema.collectionName ?? labelOf(schema) ?? place)
        : this.#record(schema, place));
    return isReference ? `${(this.#referenced ??= this.#declareReferenced())}<${record}>` : record;
  }

  #scalar(field: ScalarField, place: string): Options {
    const { jsType } = field.type;
    const values = field.enumValues?.map(({ value }) => literal(value));
    if (values)
      return jsType === 'Boolean' && values.includes('true') && values.includes('false')
        ? ['boolean']
        : values;
    if (!GLOBAL_CLASSES.includes(jsType)) return [PLAIN_TYPES.get(jsType) ?? ANY_RECORD];
    const name = this.#givenNames.has(jsType) ? `globalThis.${jsType}` : jsType;
    if (jsType !== 'Set') return [name];
    const [contents] = innerFields(field);
    return [`${name}<${contents ? union(this.#setItems(contents, place)) : 'unknown'}>`];
  }

  #setItems(contents: Field, place: string): Options {
    return innerFields(contents).flatMap((inner) =>
      contents.kind === 'union' ? this.#setItems(inner, place) : this.#item(inner, place),
    );
  }
}

export function writeDeclarations(roots: readonly Root[]): string {
  return new DeclarationWriter(roots).write();
}

/**
 * TypeScript source that exports an interface for each schema, and for each named schema that they reach. It
 * imports nothing, and each interface is the type that `Infer` gives.
 *
 * @example
 * toDts(compile({ age: 'Integer' }, 'Person')); // 'export interface Person {\n  age?: number;\n}\n'
 */
export function toDts(schemas: Schemas | ValueSchema | Notation | readonly Notation[]): string {
  const omni = omniOf(schemas);
  return writeDeclarations(omni instanceof ValueSchema ? [['Value', omni]] : namedSchemas(omni as Schemas));
}
