import {
  DefinitionError,
  type FieldDefinition,
  isPlainObject,
  type Schema,
  type ValueSchema,
} from 'omnischema';
import {
  fromJsonSchema,
  type ImportDefaults,
  type ImportOptions,
  type JsonSchema,
  toJsonSchema,
} from 'omnischema/json-schema';
import { type ModelType, ObjectType } from './model-type.js';
import { ModelTypeRegistry } from './registry.js';

const withoutHash = (id: string): string => id.replace(/#$/, '');

/** A type read from JSON Schema. An item that is added joins its `properties`, so the verdict stays the standard's. */
class ImportedType extends ObjectType {
  readonly #json: JsonSchema;
  readonly #options: ImportOptions & { readonly schemas: ReadonlyMap<string, unknown> };
  #isCompiling = false;

  constructor(
    name: string,
    json: JsonSchema,
    schemas: ReadonlyMap<string, unknown>,
    defaults?: ImportDefaults,
  ) {
    super(name);
    this.#json = json;
    this.#options = { schemas, defaults };
  }

  override compile(): Schema | ValueSchema {
    if (this.items.length === 0) return fromJsonSchema(this.#json, this.#options);
    if (this.#isCompiling)
      throw new DefinitionError(`${this.name}: an added item contains this type. Use "$ref" for that.`);
    this.#isCompiling = true;
    try {
      return this.#compileWithItems();
    } finally {
      this.#isCompiling = false;
    }
  }

  override toField(): FieldDefinition {
    return { type: this.omni, db: { persistence: 'embed' } };
  }

  #compileWithItems(): Schema | ValueSchema {
    const { items } = this;
    const { properties = {}, required = [] } = this.#json as { properties?: JsonSchema; required?: string[] };
    const address = (index: number): string => `urn:omnischema:item:${index}`;
    const json = {
      ...this.#json,
      properties: {
        ...properties,
        ...Object.fromEntries(items.map(({ key }, index) => [key, { $ref: address(index) }])),
      },
      required: [
        ...required.filter((name) => !items.some(({ key }) => key === name)),
        ...items.filter((item) => item.required).map(({ key }) => key),
      ],
    };
    const documents = items.map(({ type }, index) => [address(index), toJsonSchema(type.omni)] as const);
    return fromJsonSchema(json, {
      ...this.#options,
      schemas: new Map([...this.#options.schemas, ...documents]),
    });
  }
}

/**
 * Reads JSON Schemas as types of the model builder. Each may refer by id to those that were read before it.
 *
 * @example
 * const point = new ModelSchemaParser().parseSchemaObject({ id: 'point', type: 'object', required: ['x'] });
 */
export class ModelSchemaParser {
  readonly #registry: ModelTypeRegistry;
  readonly #defaults: ImportDefaults | undefined;
  readonly #documents = new Map<string, unknown>();

  /** @param defaults Keywords for every schema that does not give them itself: `{ strings: { pattern } }`. */
  constructor(registry?: ModelTypeRegistry | null, defaults?: ImportDefaults) {
    this.#registry = registry ?? new ModelTypeRegistry();
    this.#defaults = defaults;
  }

  /** The schema as a type, which joins the registry if it has an id. A malformed one throws `DefinitionError`. */
  parseSchemaObject(json: object): ObjectType {
    if (!isPlainObject(json)) throw new DefinitionError('parseSchemaObject: give a JSON Schema object.');
    const id = [json.$id, json.id].find((given) => typeof given === 'string');
    const name = withoutHash(id ?? '');
    const others = new Map([...this.#documents].filter(([other]) => other !== name));
    const type = new ImportedType(name || 'schema', json, others, this.#defaults);
    // Compiling now refuses a malformed schema before it is registered.
    type.compileOnce();
    if (name === '') return type;
    this.#documents.set(name, json);
    return this.#registry.addType(type);
  }

  /** The type with an id, or any other that the registry knows. */
  type(id: string): ModelType {
    return this.#registry.type(withoutHash(id));
  }
}
