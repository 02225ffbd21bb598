import { DefinitionError, type FieldDefinition, type Schema, type ValueSchema } from 'omnischema';
import { notations } from '../support/named-schemas.js';
import { ownRegistry } from '../support/native-types.js';

/** A type of the model builder: a built-in one, an array, an object, or one read from JSON Schema. */
export abstract class ModelType {
  readonly name: string;
  /** The types that contain this one, whose schemas go out of date with its own. */
  readonly #containers = new Set<ModelType>();
  #omni: Schema | ValueSchema | undefined;

  constructor(name: string) {
    this.name = name;
    notations.add(this);
  }

  /** The OmniSchema schema of this type as it now stands. */
  get omni(): Schema | ValueSchema {
    return this.compileOnce();
  }

  /** @internal */
  compileOnce(): Schema | ValueSchema {
    return (this.#omni ??= this.compile());
  }

  /** @internal */
  abstract compile(): Schema | ValueSchema;

  /**
   * This type as a field of another.
   * @internal
   */
  abstract toField(): FieldDefinition;

  /** @internal */
  contain(inner: unknown, path: string): ModelType {
    if (!(inner instanceof ModelType)) {
      throw new DefinitionError(`${path}: give a model type, such as modelTypes.type('string').`);
    }
    inner.#containers.add(this);
    return inner;
  }

  /** @internal */
  outdate(): void {
    const outdated = new Set<ModelType>([this]);
    for (const type of outdated) {
      type.#omni = undefined;
      for (const container of type.#containers) outdated.add(container);
    }
  }
}

/** A type whose values are not records: a scalar, an array or a union. */
export class ValueType extends ModelType {
  readonly #define: () => FieldDefinition;

  /** @internal */
  constructor(name: string, define: () => FieldDefinition) {
    super(name);
    this.#define = define;
  }

  /** @internal */
  compile(): ValueSchema {
    return ownRegistry.compileValue({ ...this.toField(), required: 'present' });
  }

  /** @internal */
  toField(): FieldDefinition {
    return this.#define();
  }
}

export interface ModelItem {
  readonly key: string;
  readonly type: ModelType;
  readonly required: boolean;
}

function fieldOf({ type, required }: ModelItem): FieldDefinition {
  const field = type.toField();
  if (required) return { ...field, required: 'present' };
  // In this notation an absent array is absent, not empty.
  return { ...field, required: false, ...(Array.isArray(field.type) && { presence: 'partial' }) };
}

/** A record that is built item by item. It may contain itself. */
export class ObjectType extends ModelType {
  readonly #items = new Map<string, ModelItem>();

  override get omni(): Schema {
    return super.omni as Schema;
  }

  /** The items that were added, in order. */
  get items(): ModelItem[] {
    return [...this.#items.values()];
  }

  /** Adds an item, or replaces the one with that key, and returns this same type. */
  addItem(key: string, type: ModelType, required = false): this {
    if (typeof key !== 'string') throw new DefinitionError(`${this.name}: the key of an item must be text.`);
    this.#items.set(key, Object.freeze({ key, type: this.contain(type, `${this.name}.${key}`), required }));
    this.outdate();
    return this;
  }

  /** @internal */
  compile(): Schema | ValueSchema {
    const spec = Object.fromEntries(this.items.map((item) => [item.key, fieldOf(item)]));
    return ownRegistry.compile(spec, { name: this.name, anyNames: true });
  }

  /** @internal */
  toField(): FieldDefinition {
    return { schema: () => this.omni, db: { persistence: 'embed' } };
  }
}
