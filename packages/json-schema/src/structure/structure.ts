import type { EnumOption, FieldDefinition } from 'omnischema';
import type { DateType, Node, Notes } from '../read/node.js';

// A structure is what the core's fields can show of a schema. Structures are worked out on demand, and may be cyclic.

interface StructureBase {
  /** For a value of this structure's kind, the structure and the slots inside it say all that the schema says. */
  readonly isExact: boolean;
}

export interface ScalarStructure extends StructureBase {
  readonly kind: 'scalar';
  readonly definition: FieldDefinition;
  readonly options?: readonly EnumOption[];
  /** Set if parsing turns the text into a `Date`. */
  readonly dateType?: DateType | undefined;
  /** True if `''` is no good value, so that `required: true` loses nothing. */
  readonly refusesEmpty: boolean;
}

export interface Property {
  readonly slot: Slot;
  readonly isRequired: boolean;
  /** Also true if only a branch says so. */
  readonly isWriteOnly: boolean;
  readonly default: unknown;
  readonly when: { readonly field: string; readonly is: readonly unknown[] } | undefined;
}

export interface RecordStructure extends StructureBase {
  readonly kind: 'record';
  readonly node: Node;
  readonly notes: Notes;
  readonly properties: ReadonlyMap<string, Property>;
  /** The first that matches an undeclared key describes its value. */
  readonly patterns: readonly (readonly [RegExp, Slot])[];
  readonly isClosed: boolean;
}

export interface CollectionStructure extends StructureBase {
  readonly kind: 'list' | 'map';
  readonly item: Slot;
  readonly validation: {
    readonly minItems?: number;
    readonly maxItems?: number;
    readonly uniqueItems?: boolean;
  };
}

export interface TupleStructure extends StructureBase {
  readonly kind: 'tuple';
  readonly members: readonly Slot[];
}

export interface UnionStructure extends StructureBase {
  readonly kind: 'union';
  readonly mode: 'anyOf' | 'oneOf';
  readonly members: readonly Slot[];
}

export type Structure =
  ScalarStructure | RecordStructure | CollectionStructure | TupleStructure | UnionStructure;

/** What is made of some schemas that apply together. */
export interface Reading {
  readonly structure: Structure;
  /** The structure was guessed from keywords that let values of other kinds pass. */
  readonly isGuessed: boolean;
}

/** A structure as one place in a document uses it. */
export interface Slot extends Reading {
  /** Gives the verdict on a value in this place. */
  readonly node: Node;
  readonly notes: Notes;
}

export function inexact<Given extends Structure>(structure: Given): Given {
  return structure.isExact ? { ...structure, isExact: false } : structure;
}

/** Gives the slot of a value to which all of some schemas apply. */
export type SlotOf = (nodes: readonly Node[]) => Slot;

export function slotOfKey({ properties, patterns }: RecordStructure, key: string): Slot | undefined {
  return properties.get(key)?.slot ?? patterns.find(([pattern]) => pattern.test(key))?.[1];
}
