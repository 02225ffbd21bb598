import { comment, isIdentifier, keyOf, literal } from '../code-text.js';

/** A field's spec as data. `fields` makes it an embedded record, and `note` is a comment above it. */
export interface PulledField {
  readonly fields?: Readonly<Record<string, PulledField>> | undefined;
  readonly note?: string | undefined;
  readonly [property: string]: unknown;
}

export interface PulledSchema {
  readonly name: string;
  readonly fields: Readonly<Record<string, PulledField>>;
  /** Options of `compile`, other than the name. */
  readonly options?: object | undefined;
  readonly notes?: readonly string[] | undefined;
}

/** What a database holds, as far as schemas can say it. The notes name the rest. */
export interface PulledDatabase {
  readonly schemas: readonly PulledSchema[];
  readonly notes: readonly string[];
}

const WIDTH = 110;
const INDENT = '  ';
/** The properties of a spec whose values are fields, or lists of them. */
const SHAPES = ['type', 'map', 'tuple', 'anyOf', 'oneOf', 'allOf'];

function block(open: string, members: readonly string[], close: string): string {
  const lines = members.map((member) => `${INDENT}${member.replaceAll('\n', `\n${INDENT}`)},`);
  return [open, ...lines, close].join('\n');
}

/** On one line, if that leaves room for what stands around it. */
function enclose(open: '{' | '[', members: readonly string[]): string {
  const line =
    open === '[' ? `[${members.join(', ')}]` : members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
  return line.length <= WIDTH - 20 && !line.includes('\n')
    ? line
    : block(open, members, open === '[' ? ']' : '}');
}

function membersOf(object: object, print: (value: unknown, key: string) => string): string[] {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${keyOf(key)}: ${print(value, key)}`);
}

function printData(value: unknown): string {
  if (typeof value === 'string') return literal(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Date) return `new Date(${literal(value.toISOString())})`;
  return Array.isArray(value)
    ? enclose('[', value.map(printData))
    : enclose('{', membersOf(value, printData));
}

function printField(field: unknown): string {
  if (typeof field !== 'object' || field === null) return printData(field);
  if (Array.isArray(field)) return enclose('[', field.map(printField));
  const { fields, note: _, ...properties } = field as PulledField;
  const members = membersOf(properties, (value, key) =>
    SHAPES.includes(key) ? printField(value) : printData(value),
  );
  if (!fields)
    return members.length === 1 && typeof properties.type === 'string'
      ? literal(properties.type)
      : enclose('{', members);
  const record = `compile(${printFields(fields)})`;
  return members.length === 0 ? record : enclose('{', [`type: ${record}`, ...members]);
}

function printFields(fields: PulledSchema['fields']): string {
  const members = Object.entries(fields).map(([name, field]) => {
    const comments = field.note === undefined ? [] : [comment(field.note)];
    return [...comments, `${keyOf(name)}: ${printField(field)}`].join('\n');
  });
  return members.length > 0 ? block('{', members, '}') : '{}';
}

/** A capital keeps it from being a keyword. */
function identifierFor(name: string, taken: Set<string>): string {
  const plain = name.replace(/[^\p{ID_Continue}]/gu, '').replace(/^./u, (first) => first.toUpperCase());
  let identifier = isIdentifier(plain) ? plain : `Schema${plain}`;
  while (taken.has(identifier)) identifier += 'Schema';
  taken.add(identifier);
  return identifier;
}

/**
 * The text of a TypeScript module that exports the schemas, with the notes as comments.
 *
 * @example
 * await writeFile('schemas.ts', printSchemas(await pullSqlSchemas('sqlite:app.db')));
 */
export function printSchemas({ schemas, notes }: PulledDatabase): string {
  const taken = new Set(['Date', 'SchemaMap', 'NaN', 'Infinity', 'Object']);
  const named = schemas.map((schema) => ({ ...schema, identifier: identifierFor(schema.name, taken) }));
  const definitions = named.map(({ name, fields, options, notes: own = [], identifier }) =>
    [
      ...own.map(comment),
      block(
        `export const ${identifier} = compile(`,
        [printFields(fields), printData({ name, ...options })],
        ');',
      ),
    ].join('\n'),
  );
  const types = named.map(
    ({ name, identifier }) => `${INDENT.repeat(2)}${keyOf(name)}: typeof ${identifier};`,
  );
  const schemaMap = [
    "declare module 'omnischema' {",
    `${INDENT}interface SchemaMap {`,
    ...types,
    `${INDENT}}`,
    '}',
  ];
  const sections = [
    "import { compile } from 'omnischema';",
    notes.map(comment).join('\n'),
    ...definitions,
    schemaMap.join('\n'),
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}
