import type { FieldProps } from '../fields/spec.js';
import type { ValueSchema } from '../schema/parser.js';
import type { Catalogue } from '../compile/catalogue.js';
import { BASIC_BEHAVIOUR, BUILT_IN_TYPES } from './built-in.js';
import { mergeProps } from '../support/merge-props.js';
import type { Behaviour } from './behaviour.js';
import type { EnumOption } from './enum-options.js';

/** What one definition says about a type. */
export interface TypeLayer {
  readonly props?: FieldProps | undefined;
  readonly jsType?: string | undefined;
  readonly enumValues?: readonly EnumOption[] | undefined;
  readonly behaviour?: Partial<Behaviour> | undefined;
  readonly toText?: ((value: never) => string) | undefined;
  readonly fromString?: ((text: string) => unknown) | undefined;
}

/** All of a type's layers and its ancestors', merged. A field keeps the one it was compiled with. */
export interface TypeDefinition extends TypeLayer {
  readonly props: FieldProps;
  readonly jsType: string;
  readonly behaviour: Behaviour;
}

export function applyLayer(base: TypeDefinition, layer: TypeLayer): TypeDefinition {
  const gates = [...base.behaviour.gates, ...(layer.behaviour?.gates ?? [])];
  return {
    props: mergeProps(base.props, layer.props ?? {}),
    jsType: layer.jsType ?? base.jsType,
    enumValues: layer.enumValues ?? base.enumValues,
    behaviour: { ...base.behaviour, ...layer.behaviour, gates },
    toText: layer.toText ?? base.toText,
    fromString: layer.fromString ?? base.fromString,
  };
}

/**
 * A kind of value, such as Email. It also shows its props (`type.validation`, `type.ui`). `Traits` carries the
 * props that bear on inferred types.
 */
export class DataType<out Value = unknown, out Traits = unknown> {
  declare readonly '~value': Value;
  declare readonly '~traits': Traits;
  declare readonly label?: string;
  declare readonly validation?: FieldProps['validation'];
  declare readonly ui?: FieldProps['ui'];
  declare readonly db?: FieldProps['db'];
  declare readonly name: string;
  declare readonly baseType: DataType | undefined;
  readonly #catalogue: Catalogue;
  #layers!: readonly TypeLayer[];
  #definition!: TypeDefinition;
  #reader: ValueSchema | undefined;

  /** @internal */
  constructor(name: string, baseType: DataType | undefined, catalogue: Catalogue, layer: TypeLayer) {
    this.name = name;
    this.baseType = baseType;
    this.#catalogue = catalogue;
    this.setLayers([layer]);
  }

  /** `String`, `Number`, `Boolean`, `Object`, `Any`, or the name of the values' class. */
  get jsType(): string {
    return this.#definition.jsType;
  }

  get enumValues(): readonly EnumOption[] | undefined {
    return this.#definition.enumValues;
  }

  /** The defaults that this type and its ancestors give to fields. */
  get props(): FieldProps {
    return this.#definition.props;
  }

  /** This type, then its base, and so on up to the root. */
  get ancestry(): DataType[] {
    return [this, ...(this.baseType?.ancestry ?? [])];
  }

  /** True if this is the given type, or is derived from it. */
  isA(type: DataType | string): boolean {
    return this === type || this.name === type || (this.baseType?.isA(type) ?? false);
  }

  /** As `isA`, but only for the library's own type of that name, and not for a program's own Country. */
  isBuiltIn(name = this.name): boolean {
    if (this.name !== name) return this.baseType?.isBuiltIn(name) ?? false;
    return this.#layers[0] === BUILT_IN_TYPES[name];
  }

  /** A value as text: an enumeration's label, a day as YYYY-MM-DD, a secret as nothing. Without one, the name. */
  toString(...given: [value?: unknown]): string {
    const [value] = given;
    if (given.length === 0) return this.name;
    if (value === undefined || value === null || this.props.traits?.secret) return '';
    const { toText, enumValues, behaviour } = this.#definition;
    const option = enumValues?.find((candidate) => candidate.value === value);
    return toText?.(value as never) ?? option?.label ?? behaviour.write(value as never);
  }

  /** The value that typed text stands for, or `undefined` if it stands for none of this type. */
  fromString(text: string): Value | undefined {
    this.#reader ??= this.#catalogue.compileValue(this);
    return (text.trim() ? this.#reader.safeParse(text, { convert: true }).data : undefined) as
      | Value
      | undefined;
  }

  /** @internal */
  get definition(): TypeDefinition {
    return this.#definition;
  }

  /** @internal */
  get ownLayers(): readonly TypeLayer[] {
    return this.#layers;
  }

  /** @internal */
  get catalogue(): Catalogue {
    return this.#catalogue;
  }

  /**
   * Merges the layers over what the base is now.
   * @internal
   */
  setLayers(layers: readonly TypeLayer[]): void {
    const base = this.baseType?.definition ?? { props: {}, jsType: this.name, behaviour: BASIC_BEHAVIOUR };
    this.#layers = layers;
    this.#definition = layers.reduce(applyLayer, base);
    this.#reader = undefined;
    for (const [key, value] of Object.entries(this.props)) {
      const isMember = key in DataType.prototype || key === 'name' || key === 'baseType';
      if (!isMember) Object.defineProperty(this, key, { value, enumerable: true, configurable: true });
    }
  }
}
