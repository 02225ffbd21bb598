import { type Field, type ScalarField, Schema, type Schemas, type UnionField, ValueSchema } from 'omnischema';
import { type FieldVisitor, isFile, visitField } from 'omnischema/fields';
import { claimName, type Notation, namedSchemas, omniOf } from '../support/named-schemas.js';
import { notesOn } from '../support/notes.js';
import { innerFields, isAlwaysPresent } from '../support/parts.js';
import { findShared, membersOfLoop, type Shareable } from './sharing.js';
import { block, docComment, grouped, literal, type Options, propertyKey, typeName, union } from './syntax.js';

type Root = readonly [name: string, schema: Schema | ValueSchema];

const ANY_RECORD = '{ [key: string]: unknown }';
const STORED_FILE = '{ key: string; name: string; type: string; size: number }';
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
function commentOn(name: string, field: Field): string {
  const { label, description } = field;
  return docComment([lettersOf(label) === lettersOf(name) ? undefined : label, description, notesOn(field)]);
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
    const comment = commentOn('Value', field);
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
      () =>
        `type ${id} = string | number | { readonly _bsontype: string; toHexString(): string; readonly [Symbol.toStringTag]?: string };`,
      () => `type ${name}<Data> = ${id} | (Data & { id?: ${id}; _id?: ${id} });`,
    );
    return name;
  }

  /** `nameHint` is the name that a part takes if it needs one and has none. */
  #record({ fields, patternFields }: Schema, nameHint: string): string {
    const members = fields
      .filter(({ confirms }) => confirms === undefined)
      .map((field) => {
        const { name } = field;
        const cleared = field.presence === 'patch' && field.required === false ? ['null'] : [];
        const type = union([...this.#value(field, `${nameHint} ${name}`), ...cleared]);
        return `${commentOn(name, field)}${propertyKey(name)}${isAlwaysPresent(field) ? '' : '?'}: ${type};`;
      });
    const patterns = patternFields.map(
      ({ pattern, field }) =>
        `Keys that match ${String(pattern)} hold: ${union(this.#value(field, `${nameHint} value`))}`,
    );
    return block(
      patterns.length > 0 ? [...members, `${docComment(patterns)}[key: string]: unknown;`] : members,
    );
  }

  #value(field: Field, nameHint: string): Options {
    const options = visitField(field, this.#visitor, nameHint);
    return field.nullable ? [...options, 'null'] : options;
  }

  #item(field: Field, nameHint: string): Options {
    const options = this.#value(field, nameHint);
    return field.presence === 'partial' ? [...options, 'undefined'] : options;
  }

  readonly #visitor: FieldVisitor<Options, [nameHint: string]> = {
    scalar: (field, nameHint) => this.#scalar(field, nameHint),
    embedded: ({ schema }, nameHint) => [this.#nested(schema, nameHint)],
    reference: ({ schema }, nameHint) => {
      const record = this.#nested(schema, nameHint);
      return [`${(this.#referenced ??= this.#declareReferenced())}<${record}>`];
    },
    list: ({ item }, nameHint) => [`${grouped(this.#item(item, nameHint))}[]`],
    map: ({ item }, nameHint) => [`{ [key: string]: ${union(this.#value(item, nameHint))} }`],
    tuple: ({ members }, nameHint) => [
      `[${members.map((member) => union(this.#item(member, nameHint))).join(', ')}]`,
    ],
    union: (field, nameHint) =>
      this.#shared.has(field.members)
        ? [this.#names.get(field.members) ?? this.#declareUnion(field, `${nameHint} choice`)]
        : this.#members(field, nameHint),
  };

  #members(field: UnionField, nameHint: string): Options {
    const loop = membersOfLoop(field);
    const members = (loop ?? field.members).map((member) => this.#value(member, nameHint));
    return field.mode === 'allOf' && !loop ? [`(${members.map(grouped).join(' & ')})`] : members.flat();
  }

  #nested(schema: Schema, nameHint: string): string {
    const needsName = schema.collectionName !== undefined || this.#shared.has(schema);
    return (
      this.#names.get(schema) ??
      (needsName
        ? this.#declareRecord(schema, schema.collectionName ?? labelOf(schema) ?? nameHint)
        : this.#record(schema, nameHint))
    );
  }

  #scalar(field: ScalarField, nameHint: string): Options {
    if (isFile(field)) return [STORED_FILE, 'globalThis.File'];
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
    return [`${name}<${contents ? union(this.#setItems(contents, nameHint)) : 'unknown'}>`];
  }

  #setItems(contents: Field, nameHint: string): Options {
    return innerFields(contents).flatMap((inner) =>
      contents.kind === 'union' ? this.#setItems(inner, nameHint) : this.#item(inner, nameHint),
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
