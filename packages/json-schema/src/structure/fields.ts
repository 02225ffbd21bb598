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
import { defined } from '../json.js';
import type { Node } from '../read/node.js';
import { accepts } from '../verdict/verdict.js';
import { examplesOf } from './examples.js';
import { createJudge, type Traits } from './judge.js';
import type { Property, RecordShape, Shape, Slot } from './shape.js';
import { STORED_KEYS } from './stored.js';

/** List items and union members share the name and label of the field that holds them. */
interface Holder {
  readonly name: string;
  readonly label: string | undefined;
  /** The lists, maps and tuples that are being written around this place. */
  readonly enclosing: readonly Shape[];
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

function refusesEmpty(shape: Shape): boolean {
  if (shape.kind === 'list') return (shape.validation.minItems ?? 0) > 0;
  return shape.kind === 'scalar' ? shape.refusesEmpty : shape.kind !== 'union';
}

/** Turns the shapes of one import into the core's fields and schemas, each when it is first asked for. */
export class FieldBuilder {
  readonly #schemas = new Map<RecordShape, Schema>();
  readonly #members = new Map<Shape, Map<string, readonly Field[]>>();
  readonly #traits: Traits;

  constructor(traits: Traits) {
    this.#traits = traits;
  }

  rootSchema({ node, notes }: Slot, shape: RecordShape, name: string | undefined): Schema {
    const storedKeys = name === undefined ? [] : STORED_KEYS.filter((key) => !shape.properties.has(key));
    const field = (): Field => schema.root;
    const judge = createJudge({ node, shape, field, storedKeys, traits: this.#traits, isInner: false });
    const schema = this.#compile(shape, { name, judge, label: notes.title, description: notes.description });
    return schema;
  }

  rootValue(slot: Slot): ValueSchema {
    const { node, shape, notes } = slot;
    const field = (): Field => schema.root;
    const judge = createJudge({
      node,
      shape,
      field,
      storedKeys: [],
      traits: this.#traits,
      isInner: false,
    });
    const definition = this.#definition(slot, { name: '', label: notes.title, enclosing: [] });
    const schema: ValueSchema = compileValue({
      ...definition,
      required: 'present',
      judge,
    } as never);
    return schema;
  }

  #judge(node: Node, shape: Shape, field: () => Field): Judge {
    return createJudge({
      node,
      shape,
      field,
      storedKeys: [],
      traits: this.#traits,
      isInner: true,
    });
  }

  #compile(shape: RecordShape, options: SchemaOptions): Schema {
    const spec = Object.fromEntries(
      [...shape.properties].map(([name, property]) => [name, this.#property(name, property)]),
    );
    const patternFields = shape.patterns.map(([pattern, slot]) => ({
      pattern,
      field: this.#definition(slot, { name: '', label: slot.notes.title, enclosing: [] }),
    }));
    const unknown = shape.isClosed ? 'reject' : 'keep';
    const schema = compileIn(spec, { ...options, patternFields, unknown });
    this.#schemas.set(shape, schema);
    return schema;
  }

  #schemaOf(shape: RecordShape): Schema {
    const { node, notes, isExact } = shape;
    return (
      this.#schemas.get(shape) ??
      this.#compile(shape, {
        label: notes.title,
        description: notes.description,
        judge: isExact ? undefined : this.#judge(node, shape, () => this.#schemaOf(shape).root),
      })
    );
  }

  #property(name: string, property: Property): FieldDefinition {
    const { slot, isRequired, when } = property;
    const definition = this.#definition(slot, { name, label: slot.notes.title, enclosing: [] });
    return {
      ...definition,
      required: isRequired && (refusesEmpty(slot.shape) || 'present'),
      default: defaultFor(definition, property.default),
      readOnly: slot.notes.readOnly,
      when: when && { field: when.field, is: when.is.length === 1 ? when.is[0] : when.is },
    } as FieldDefinition;
  }

  #definition(slot: Slot, holder: Holder): FieldDefinition {
    const { node, notes, shape, isGuessed } = slot;
    const described: FieldDefinition = {
      ...this.#structure(slot, holder),
      ...defined({
        label: holder.label,
        description: notes.description,
        format: notes.format,
        examples: examplesOf(slot),
      }),
      presence: 'exact',
      nullable: accepts(node, null),
    };
    if (shape.isExact && !isGuessed) return described;
    let labelled: Field | undefined;
    return {
      ...described,
      judge: this.#judge(node, shape, () => (labelled ??= this.#field(holder.name, described))),
    };
  }

  #structure(slot: Slot, holder: Holder): FieldDefinition {
    const { shape } = slot;
    if (shape.kind === 'scalar') return shape.definition;
    if (shape.kind === 'record') return { schema: () => this.#schemaOf(shape), db: { persistence: 'embed' } };
    if (shape.kind === 'union') return { [shape.mode]: () => this.#membersOf(shape, shape.members, holder) };
    // Only a union can be put off, so a list that holds itself comes back as a union of one.
    const { enclosing } = holder;
    if (enclosing.includes(shape) || enclosing.length > DEEPEST_EAGER_NESTING)
      return { anyOf: () => this.#membersOf(shape, [slot], holder) };
    const inner = (member: Slot, label = holder.label): FieldDefinition =>
      this.#definition(member, { ...holder, label, enclosing: [...enclosing, shape] });
    if (shape.kind === 'tuple')
      return { tuple: shape.members.map((member) => inner(member, member.notes.title)) };
    return {
      ...(shape.kind === 'list' ? { type: [inner(shape.item)] } : { map: inner(shape.item) }),
      validation: shape.validation,
    };
  }

  /** The same compiled members each time, which is how the core's plugins notice a cycle. */
  #membersOf(shape: Shape, slots: readonly Slot[], { name, label }: Holder): readonly Field[] {
    const byHolder = this.#members.get(shape) ?? new Map<string, readonly Field[]>();
    const key = JSON.stringify([name, label]);
    const members =
      byHolder.get(key) ??
      slots.map((slot) =>
        this.#field(name, this.#definition(slot, { name, label: slot.notes.title ?? label, enclosing: [] })),
      );
    this.#members.set(shape, byHolder.set(key, members));
    return members;
  }

  #field(name: string, definition: FieldDefinition): Field {
    return compileIn({ [name]: definition }, {}).fields[0] as Field;
  }
}
