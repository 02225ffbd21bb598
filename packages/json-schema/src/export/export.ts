import { DefinitionError, isPlainObject, type Parser, Schema, ValueSchema } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { defined, type JsonSchema } from '../json.js';
import { type JsonSchemaGap, listGaps } from './gaps.js';
import { type ExportOptions, extend, findTarget, isInput } from './target.js';
import { type Root, Writer } from './writer.js';

const OPTIONS = ['target', 'io'];

export function checkSchema(given: unknown): Parser {
  if (given instanceof Schema || given instanceof ValueSchema) return given;
  throw new DefinitionError('json-schema: give a schema, as compile() or compileValue() returns it.');
}

function rootOf(given: unknown, io: ExportOptions['io']): Root {
  return { parser: checkSchema(given), isInput: isInput(io) };
}

/**
 * A schema as JSON Schema. It accepts the JSON of every good record, and refuses the bad ones except for what
 * `jsonSchemaGaps` lists.
 *
 * @example
 * toJsonSchema(Contact, { target: 'draft-07', io: 'output' });
 */
export function toJsonSchema(schema: Parser, options: ExportOptions = {}): JsonSchema {
  checkOptionNames('toJsonSchema', options, OPTIONS);
  const target = findTarget(options?.target);
  const writer = new Writer({ target, listsStoredKeys: false, fromStore: false });
  const root = writer.add(rootOf(schema, options?.io));
  root.ref = '#';
  const definitions = writer.write(new Map(), `#/${target.definitionsKey}/`);
  const surroundings = defined({
    $schema: target.uri,
    [target.definitionsKey]: Object.keys(definitions).length > 0 ? definitions : undefined,
  });
  return { ...defined({ $schema: target.uri }), ...extend(root.write(), surroundings, target) };
}

/**
 * What the result of `toJsonSchema` accepts although `parse` refuses it.
 *
 * @example
 * jsonSchemaGaps(Payment); // [{ path: ['card'], reason: 'The check digit of a card number.' }]
 */
export function jsonSchemaGaps(schema: Parser, options: ExportOptions = {}): JsonSchemaGap[] {
  checkOptionNames('jsonSchemaGaps', options, OPTIONS);
  const writer = new Writer({
    target: findTarget(options?.target),
    listsStoredKeys: false,
    fromStore: false,
  });
  return listGaps(writer.add(rootOf(schema, options?.io)));
}

export interface DefinitionsOptions extends ExportOptions {
  /** Where the result will stand in its document. The default is `'#/components/schemas/'`. */
  readonly refPrefix?: string | undefined;
  /** The records are a store's: each id has the store's type for it, and an output always has `id` and `_version`. */
  readonly fromStore?: boolean | undefined;
  /** Replaces the schema of each referenced record, for instance with a narrower one. Equal calls must give the same schema. */
  readonly mapReferenced?: ((schema: Schema) => Schema) | undefined;
}

/**
 * Many schemas at once, by name, for a document such as OpenAPI. They refer to each other by `$ref`, and what
 * several of them share is added under a name of its own. An entry may set its own `io`.
 *
 * @example
 * const schemas = toJsonSchemaDefinitions({
 *   Contact: { schema: Contact.view('public'), io: 'output' },
 *   NewContact: Contact.view('create'),
 * });
 */
export function toJsonSchemaDefinitions(
  entries: Readonly<Record<string, Parser | { readonly schema: Parser; readonly io?: ExportOptions['io'] }>>,
  options: DefinitionsOptions = {},
): Record<string, JsonSchema> {
  checkOptionNames('toJsonSchemaDefinitions', options, [
    ...OPTIONS,
    'refPrefix',
    'fromStore',
    'mapReferenced',
  ]);
  const { target, io, mapReferenced, fromStore = false, refPrefix = '#/components/schemas/' } = options ?? {};
  const writer = new Writer({ target: findTarget(target), listsStoredKeys: true, fromStore, mapReferenced });
  const named = Object.entries(entries).map(([name, entry]) => {
    if (isPlainObject(entry)) checkOptionNames('toJsonSchemaDefinitions', entry, ['schema', 'io']);
    const root = entry && 'schema' in entry ? rootOf(entry.schema, entry.io ?? io) : rootOf(entry, io);
    return [name, writer.add(root)] as const;
  });
  return writer.write(new Map(named), refPrefix);
}
