import { compileField } from './compile-field.js';
import { isField } from '../fields/field.js';
import { refuseDefinition } from '../issues/errors.js';
import { suggest } from '../support/words.js';
import { BUILT_IN_TYPES } from '../types/built-in.js';
import { DataType } from '../types/data-type.js';
import { parserOf, ValueSchema } from '../schema/parser.js';
import type { Schema } from '../schema/schema.js';

/** The types and named schemas of one registry. */
export class Catalogue {
  /** Shown to users as `Types`. It has no prototype, so that any name is safe. */
  readonly types: Record<string, unknown> = Object.create(null);
  readonly schemas = new Map<string, Schema>();

  constructor() {
    for (const [name, layer] of Object.entries(BUILT_IN_TYPES))
      this.types[name] = new DataType(
        name,
        this.types[layer.base ?? ''] as DataType | undefined,
        this,
        layer,
      );
  }

  findType(given: unknown, place: string): DataType {
    const type = typeof given === 'string' ? this.types[given] : given;
    if (type instanceof DataType) return type;
    if (typeof given === 'function') {
      refuseDefinition(place, `a type is named in quotes.${suggest(given.name, Object.keys(this.types))}`);
    }
    if (typeof given !== 'string') {
      refuseDefinition(
        place,
        "the type must be a type or a type's name. To nest fields, use compile({ … }) as the type.",
      );
    }
    const fix = this.schemas.has(given)
      ? ` For the schema, write { schema: '${given}' }.`
      : suggest(given, Object.keys(this.types));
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

  /** The parser of a value by itself. */
  compileValue(spec: unknown): ValueSchema {
    return isField(spec)
      ? parserOf(spec)
      : new ValueSchema(compileField(spec, '', { place: 'Value', catalogue: this }));
  }
}
