import type { EnumOption, FieldDefinition } from 'omnischema';
import type { Moment, Node, Notes } from '../read/node.js';

// A shape is the structure that the core would see in a schema. Shapes are worked out on demand, and may be cyclic.

interface ShapeBase {
  /** For a value of this shape's kind, the shape and the slots inside it say all that the schema says. */
  readonly isExact: boolean;
}

export interface ScalarShape extends ShapeBase {
  readonly kind: 'scalar';
  readonly definition: FieldDefinition;
  readonly options?: readonly EnumOption[];
  /** Set if parsing turns the text into a `Date`. */
  readonly moment?: Moment | undefined;
  /** True if `''` is no good value, so that `required: true` loses nothing. */
  readonly refusesEmpty: boolean;
}

export interface Property {
  readonly slot: Slot;
  readonly isRequired: boolean;
  readonly default: unknown;
  readonly when: { readonly field: string; readonly is: readonly unknown[] } | undefined;
}

export interface RecordShape extends ShapeBase {
  readonly kind: 'record';
  readonly node: Node;
  readonly notes: Notes;
  readonly properties: ReadonlyMap<string, Property>;
  /** The first that matches an undeclared key describes its value. */
  readonly patterns: readonly (readonly [RegExp, Slot])[];
  readonly isClosed: boolean;
}

export interface CollectionShape extends ShapeBase {
  readonly kind: 'list' | 'map';
  readonly item: Slot;
  readonly validation: {
    readonly minItems?: number;
    readonly maxItems?: number;
    readonly uniqueItems?: boolean;
  };
}

export interface TupleShape extends ShapeBase {
  readonly kind: 'tuple';
  readonly members: readonly Slot[];
}

export interface UnionShape extends ShapeBase {
  readonly kind: 'union';
  readonly mode: 'anyOf' | 'oneOf';
  readonly members: readonly Slot[];
}

export type Shape = ScalarShape | RecordShape | CollectionShape | TupleShape | UnionShape;

/** What is made of some schemas that apply together. */
export interface Reading {
  readonly shape: Shape;
  /** The shape was guessed from keywords that let values of other kinds pass. */
  readonly isGuessed: boolean;
}

/** A shape as one place in a document uses it. */
export interface Slot extends Reading {
  /** Gives the verdict on a value in this place. */
  readonly node: Node;
  readonly notes: Notes;
}

export function inexact<Given extends Shape>(shape: Given): Given {
  return shape.isExact ? { ...shape, isExact: false } : shape;
}

/** Gives the slot of a value to which all of some schemas apply. */
export type SlotOf = (nodes: readonly Node[]) => Slot;

export function slotOfKey({ properties, patterns }: RecordShape, key: string): Slot | undefined {
  return properties.get(key)?.slot ?? patterns.find(([pattern]) => pattern.test(key))?.[1];
}
