// The types of a snapshot's records as a transform sees them: references are ids, and codecs have been applied.
import type { Field, ScalarField, Schema } from 'omnischema';
import { cached, encodedField, type FieldVisitor, isFile, isStored, visitField } from 'omnischema/fields';
import { idFieldOf, isAlwaysThere, keepsUndeclared, namesClass, type Table } from 'omnischema/store';
import { keyOf, literal } from '../code-text.js';

const JS_TYPES: Readonly<Record<string, string>> = {
  String: 'string',
  Number: 'number',
  Boolean: 'boolean',
  Date: 'Date',
  Object: 'Record<string, unknown>',
};
const STORED_FILE = '{ key: string; name: string; type: string; size: number }';

function scalarType(declared: ScalarField): string {
  const field = encodedField(declared, 'stored') as ScalarField;
  const options = field.enumValues?.map(({ value }) => value) ?? [];
  if (options.length > 0 && options.every((value) => typeof value !== 'object'))
    return options
      .map((value) => (typeof value === 'string' ? literal(value) : JSON.stringify(value)))
      .join(' | ');
  if (isFile(field)) return STORED_FILE;
  return namesClass(field) ? 'string' : (JS_TYPES[field.type.jsType] ?? 'unknown');
}

function idType(schema: Schema): string {
  return idFieldOf(schema)?.type.jsType === 'Number' ? 'number' : 'string';
}

class Declarations {
  readonly #names = new Map<Schema, string>();
  /** The unions that are being written. One that holds itself is `unknown` there. */
  readonly #open = new Set<readonly Field[]>();

  readonly #types: FieldVisitor<string> = {
    scalar: scalarType,
    reference: ({ schema }) => idType(schema),
    embedded: ({ schema }) => [schema, ...schema.kinds].map((kind) => this.#nameOf(kind)).join(' | '),
    list: ({ item }) => `Array<${this.#typeOf(item)}>`,
    map: ({ item }) => `Record<string, ${this.#typeOf(item)}>`,
    tuple: ({ members }) => `[${members.map((member) => this.#typeOf(member)).join(', ')}]`,
    union: ({ members, mode }) => {
      if (this.#open.has(members)) return 'unknown';
      this.#open.add(members);
      const types = members.map((member) => this.#typeOf(member));
      this.#open.delete(members);
      return mode === 'allOf' ? types.map((type) => `(${type})`).join(' & ') : types.join(' | ');
    },
  };

  write(tables: readonly Table[]): string {
    const records = tables.flatMap(({ kinds, isFamily, historyOf }) =>
      (historyOf === undefined ? kinds : []).flatMap((kind) => {
        const own = [`id: ${idType(kind)};`, '_version: number;', ...(isFamily ? ['_type: string;'] : [])];
        const members = [...own, ...this.#membersOf(kind, 'id')].map((line) => `    ${line}`);
        return [`  ${keyOf(kind.collectionName as string)}: {`, ...members, '  };'];
      }),
    );
    const lines = ['export interface Records {', ...records, '}'];
    // The map grows as embedded schemas reach others, and iteration follows it.
    for (const [schema, name] of this.#names) {
      const type = schema.db.inheritance === 'single' ? ['_type?: string;'] : [];
      lines.push(
        '',
        `export interface ${name} {`,
        ...[...type, ...this.#membersOf(schema)].map((line) => `  ${line}`),
        '}',
      );
    }
    return `${lines.join('\n')}\n`;
  }

  #nameOf(schema: Schema): string {
    return cached(this.#names, schema, () => {
      const name = `Embedded${(schema.collectionName ?? '').replace(/\W/g, '')}`;
      return [...this.#names.values()].includes(name) ? `${name}_${this.#names.size}` : name;
    });
  }

  #typeOf(field: Field): string {
    return `${visitField(field, this.#types)}${field.nullable ? ' | null' : ''}`;
  }

  #membersOf(schema: Schema, except?: string): string[] {
    const members = schema.fields
      .filter((field) => isStored(field) && field.name !== except)
      .map((field) => `${keyOf(field.name)}${isAlwaysThere(field) ? '' : '?'}: ${this.#typeOf(field)};`);
    return keepsUndeclared(schema) ? [...members, '[key: string]: unknown;'] : members;
  }
}

export function declarationsOf(tables: readonly Table[]): string {
  return `// Written by "omnischema migrations new": the records of this snapshot, as they are stored.\n${new Declarations().write(tables)}`;
}
