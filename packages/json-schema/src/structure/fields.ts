import {
  compile,
  compileValue,
  createRegistry,
  DefinitionError,
  type Field,
  type FieldDefinition,
  type Judge,
  type Schema,
  type SchemaOptions,
  type ValueSchema,
} from 'omnischema';
import { cached, memoize, STORED_KEYS } from 'omnischema/fields';
import { defined } from '../json.js';
import type { Node } from '../read/node.js';
import { accepts } from '../validate/validator.js';
import { examplesOf } from './examples.js';
import { createJudge, type Features } from './judge.js';
import type { Property, RecordStructure, Structure, Slot } from './structure.js';

/** List items and union members share the name and label of the field that holds them. */
interface Holder {
  readonly name: string;
  readonly label: string | undefined;
  /** The lists, maps and tuples that are being written around this place. */
  readonly enclosing: readonly Structure[];
}

const DEEPEST_EAGER_NESTING = 6;

/** A name gets a registry of its own, so that an import replaces no schema and is not kept alive by one. */
function compileIn(spec: object, options: SchemaOptions): Schema {
  const registry = options.name === undefined ? { compile } : createRegistry();
  return registry.compile(spec as never, { ...options, anyNames: true }) as Schema;
}

/**
 * The core checks a default against the bare structure, which may be narrower than the schema: an Integer is safe,
 * and `serialize` leaves judges behind. A function is not checked, and is left behind too.
 */
function defaultFor({ judge, ...structure }: FieldDefinition, value: unknown): unknown {
  try {
    if (value !== undefined) compileValue({ ...structure, default: value } as never);
    return value;
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    return judge && (() => value);
  }
}

function refusesEmpty(structure: Structure): boolean {
  if (structure.kind === 'list') return (structure.validation.minItems ?? 0) > 0;
  return structure.kind === 'scalar' ? structure.refusesEmpty : structure.kind !== 'union';
}

/** Turns the structures of one import into the core's fields and schemas, each when it is first asked for. */
export class FieldBuilder {
  readonly #schemas = new Map<RecordStructure, Schema>();
  readonly #members = memoize<Structure, Map<string, readonly Field[]>>(() => new Map());
  readonly #features: Features;

  constructor(features: Features) {
    this.#features = features;
  }

  rootSchema({ node, notes }: Slot, structure: RecordStructure, name: string | undefined): Schema {
    const storedKeys = name === undefined ? [] : STORED_KEYS.filter((key) => !structure.properties.has(key));
    const field = (): Field => schema.root;
    const judge = createJudge({ node, structure, field, storedKeys, features: this.#features });
    const schema = this.#compile(structure, {
      name,
      judge,
      label: notes.title,
      description: notes.description,
    });
    return schema;
  }

  rootValue(slot: Slot): ValueSchema {
    const { node, structure, notes } = slot;
    const field = (): Field => schema.root;
    const judge = createJudge({ node, structure, field, features: this.#features });
    const definition = this.#definition(slot, { name: '', label: notes.title, enclosing: [] });
    const schema: ValueSchema = compileValue({ ...definition, required: 'present', judge } as never);
    return schema;
  }

  #judge(node: Node, structure: Structure, field: () => Field): Judge {
    return createJudge({ node, structure, field, features: this.#features, isInner: true });
  }

  #compile(structure: RecordStructure, options: SchemaOptions): Schema {
    const spec = Object.fromEntries(
      [...structure.properties].map(([name, property]) => [name, this.#property(name, property)]),
    );
    const patternFields = structure.patterns.map(([pattern, slot]) => ({
      pattern,
      field: this.#definition(slot, { name: '', label: slot.notes.title, enclosing: [] }),
    }));
    const unknown = structure.isClosed ? 'reject' : 'keep';
    const schema = compileIn(spec, { ...options, patternFields, unknown });
    this.#schemas.set(structure, schema);
    return schema;
  }

  #schemaOf(structure: RecordStructure): Schema {
    const { node, notes, isExact } = structure;
    return (
      this.#schemas.get(structure) ??
      this.#compile(structure, {
        label: notes.title,
        description: notes.description,
        judge: isExact ? undefined : this.#judge(node, structure, () => this.#schemaOf(structure).root),
      })
    );
  }

  #property(name: string, property: Property): FieldDefinition {
    const { slot, isRequired, when } = property;
    const definition = this.#definition(slot, { name, label: slot.notes.title, enclosing: [] });
    return {
      ...definition,
      required: isRequired && (refusesEmpty(slot.structure) || 'present'),
      default: defaultFor(definition, property.default),
      readOnly: slot.notes.readOnly,
      writeOnly: property.isWriteOnly || undefined,
      when: when && { field: when.field, is: when.is.length === 1 ? when.is[0] : when.is },
    } as FieldDefinition;
  }

  #definition(slot: Slot, holder: Holder): FieldDefinition {
    const { node, notes, structure, isGuessed } = slot;
    const described: FieldDefinition = {
      ...this.#structure(slot, holder),
      ...defined({
        label: holder.label,
        description: notes.description,
        format: notes.format,
        writeOnly: notes.writeOnly,
        examples: examplesOf(slot),
      }),
      presence: 'exact',
      nullable: accepts(node, null),
    };
    if (structure.isExact && !isGuessed) return described;
    let labelled: Field | undefined;
    return {
      ...described,
      judge: this.#judge(node, structure, () => (labelled ??= this.#field(holder.name, described))),
    };
  }

  #structure(slot: Slot, holder: Holder): FieldDefinition {
    const { structure } = slot;
    if (structure.kind === 'scalar') return structure.definition;
    if (structure.kind === 'record')
      return { schema: () => this.#schemaOf(structure), db: { persistence: 'embed' } };
    if (structure.kind === 'union')
      return { [structure.mode]: () => this.#membersOf(structure, structure.members, holder) };
    // Only a union can be put off, so a list that holds itself comes back as a union of one.
    const { enclosing } = holder;
    if (enclosing.includes(structure) || enclosing.length > DEEPEST_EAGER_NESTING)
      return { anyOf: () => this.#membersOf(structure, [slot], holder) };
    const inner = (member: Slot, label = holder.label): FieldDefinition =>
      this.#definition(member, { ...holder, label, enclosing: [...enclosing, structure] });
    if (structure.kind === 'tuple')
      return { tuple: structure.members.map((member) => inner(member, member.notes.title)) };
    return {
      ...(structure.kind === 'list' ? { type: [inner(structure.item)] } : { map: inner(structure.item) }),
      validation: structure.validation,
    };
  }

  /** The same compiled members each time, which is how the core's plugins notice a cycle. */
  #membersOf(structure: Structure, slots: readonly Slot[], { name, label }: Holder): readonly Field[] {
    const member = (slot: Slot): Field =>
      this.#field(name, this.#definition(slot, { name, label: slot.notes.title ?? label, enclosing: [] }));
    return cached(this.#members(structure), JSON.stringify([name, label]), () => slots.map(member));
  }

  #field(name: string, definition: FieldDefinition): Field {
    return compileIn({ [name]: definition }, {}).fields[0] as Field;
  }
}
