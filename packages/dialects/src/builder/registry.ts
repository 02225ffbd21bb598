import { DataType, DefinitionError, getOwn, Types } from 'omnischema';
import { ModelType, ObjectType, ValueType } from './model-type.js';
import { ParseContext } from './parse-context.js';

const ALIASES: Readonly<Record<string, DataType>> = {
  string: Types.String,
  number: Types.Number,
  'number/int': Types.Integer,
  boolean: Types.Boolean,
};

/** The types of the model builder, by name. */
export class ModelTypeRegistry {
  readonly #types = new Map<string, ModelType>();

  /** Whether `type` knows a name. */
  has(name: string): boolean {
    return this.#find(name) !== undefined;
  }

  /** A type that was added, a built-in one, or any OmniSchema type. An unknown name throws `DefinitionError`. */
  type(name: string): ModelType {
    const type = this.#find(name);
    if (type) return type;
    const known = [...new Set([...Object.keys(ALIASES), ...this.#types.keys()])].join(', ');
    throw new DefinitionError(
      `There is no model type "${name}". Use an OmniSchema type, or one of: ${known}.`,
    );
  }

  /** Adds a type under its name, replacing any other of that name. */
  addType<Type extends ModelType>(type: Type): Type {
    if (!(type instanceof ModelType) || typeof type.name !== 'string' || type.name === '') {
      throw new DefinitionError('A model type needs a name.');
    }
    this.#types.set(type.name, type);
    return type;
  }

  /** Adds a record without items. Chain `addItem` to give it some. */
  addObjectType(name: string): ObjectType {
    return this.addType(new ObjectType(name));
  }

  addArrayType(name: string, itemType: ModelType): ModelType {
    const array = new ValueType(name, () => ({ type: [itemType.toField()] }));
    array.contain(itemType, name);
    return this.addType(array);
  }

  /** Pairs a value with a type, to validate or parse it. */
  createParseContext(value: unknown, type: ModelType): ParseContext {
    if (!(type instanceof ModelType)) {
      throw new DefinitionError("createParseContext: give a model type, such as modelTypes.type('string').");
    }
    return new ParseContext(value, type);
  }

  #find(name: string): ModelType | undefined {
    const type = this.#types.has(name) ? undefined : (getOwn(ALIASES, name) ?? getOwn(Types, name));
    return type instanceof DataType
      ? this.addType(new ValueType(name, () => ({ type })))
      : this.#types.get(name);
  }
}

/**
 * The default registry of the model builder.
 *
 * @example
 * modelTypes.addObjectType('order').addItem('count', modelTypes.type('number/int'), true);
 */
export const modelTypes = new ModelTypeRegistry();
