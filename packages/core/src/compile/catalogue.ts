import { checkProps } from './check-props.js';
import { compileField } from './compile-field.js';
import { refuseDefinition } from '../issues/errors.js';
import { isPlainObject } from '../support/objects.js';
import { suggest } from '../support/words.js';
import { BUILT_IN_TYPES } from '../types/built-in.js';
import { DataType, type TypeLayer } from '../types/data-type.js';
import { normaliseOptions } from '../types/enum-options.js';
import { ValueSchema } from '../schema/parser.js';
import type { Schema } from '../schema/schema.js';

/** The types and named schemas of one registry. */
export class Catalogue {
  /** Shown to users as `Types`. It has no prototype, so that any name is safe. */
  readonly types: Record<string, unknown> = Object.create(null);
  readonly schemas = new Map<string, Schema>();
  readonly anyType: DataType;

  constructor() {
    for (const [name, { base, options, ...layer }] of Object.entries(BUILT_IN_TYPES)) {
      const type = new DataType(name, base === undefined ? undefined : this.findType(base, name), this);
      type.addLayer({
        ...layer,
        enumValues: options ? normaliseOptions(options, name, type.jsType) : undefined,
      });
      this.types[name] = type;
    }
    this.anyType = this.findType('Any', 'Any');
  }

  get #typeNames(): string[] {
    return Object.keys(this.types).filter((name) => this.types[name] instanceof DataType);
  }

  findType(given: unknown, place: string): DataType {
    const type = typeof given === 'string' ? this.types[given] : given;
    if (type instanceof DataType) return type;
    if (typeof given === 'function') {
      refuseDefinition(place, `a type is named in quotes.${suggest(given.name, this.#typeNames)}`);
    }
    if (typeof given !== 'string') {
      refuseDefinition(
        place,
        "the type must be a type or a type's name. To nest fields, use compile({ … }) as the type.",
      );
    }
    const fix = this.schemas.has(given)
      ? ` For the schema, write { schema: '${given}' }.`
      : suggest(given, this.#typeNames);
    return refuseDefinition(place, `there is no type "${given}".${fix}`);
  }

  findSchema(name: string, place: string): Schema {
    return (
      this.schemas.get(name) ??
      refuseDefinition(
        place,
        `no schema is named "${name}". Compile it before first use.${suggest(name, this.schemas.keys())}`,
      )
    );
  }

  /** The parser of a field that has this type and says nothing more. */
  parserOf(type: DataType): ValueSchema {
    return new ValueSchema(compileField(type, '', { place: type.name, catalogue: this }));
  }

  /** Adds a type, or merges into the one of that name. Without `base`, a new type derives from `usualBase`. */
  defineType(name: string, layer: TypeLayer, base: unknown, usualBase: string): DataType {
    const place = `Type ${String(name)}`;
    const found = this.types[name];
    const existing = found instanceof DataType && found.yieldsName ? undefined : found;
    if (typeof name !== 'string' || name === '' || typeof existing === 'function') {
      refuseDefinition(place, 'choose another name for it.');
    }
    if (layer.props !== undefined && !isPlainObject(layer.props))
      refuseDefinition(place, 'its props must be an object.');
    checkProps(layer.props ?? {}, place);
    const baseType = base === undefined ? undefined : this.findType(base, place);
    if (existing instanceof DataType && baseType && !existing.isA(baseType)) {
      refuseDefinition(place, `it exists, and does not derive from ${baseType.name}. Choose another name.`);
    }

    const parent = existing instanceof DataType ? existing : (baseType ?? this.findType(usualBase, place));
    // A draft takes the layer first, so that a bad definition changes nothing.
    const draft = new DataType(name, parent, this, false);
    draft.addLayer(layer);
    compileField(draft, name, { place, catalogue: this });

    const type = existing instanceof DataType ? existing : new DataType(name, parent, this);
    type.addLayer(layer);
    this.types[name] = type;
    return type;
  }
}
