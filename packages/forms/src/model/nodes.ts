import type { Field, Issue, Parser, PathKey, Translate } from 'omnischema';

/** One entry of a picker. */
export interface Choice {
  readonly value: string | number;
  readonly label: string;
}

/** Choices by path. `lines.0.product` is for one row; `lines.*.product` and `lines.product` are for all. */
export type Choices = Readonly<Record<string, readonly Choice[] | undefined>>;

export interface FormOptions {
  /** The stored record that is being edited. */
  readonly record?: unknown;
  /** How numbers and dates are shown and read. Without one, numbers are English and dates follow the browser. */
  readonly locale?: string | undefined;
  /** The zone in which a DateTime is shown and read. The default is UTC. */
  readonly timeZone?: string | undefined;
  readonly translate?: Translate | undefined;
  /** Fields of the record itself that are drawn and read as if they were declared `readOnly`. */
  readonly readOnly?: readonly string[] | undefined;
  /** Begins every element id, to keep two forms on one page apart. */
  readonly idPrefix?: string | undefined;
  /** A dotted path that begins every control's name. */
  readonly namePrefix?: string | undefined;
}

/** What all the nodes of one form share. */
export interface FormContext extends FormOptions {
  readonly schema: Parser;
  record?: unknown;
  locale?: string | undefined;
  /** What has been found out about the locale. */
  cache: { hasDecimalComma?: boolean; sampleDay?: string };
  /** The record's secrets, which may be hashes that their own fields would refuse. */
  readonly storedPasswords: string[];
  /** The names of the fields from which amounts take their currency. */
  readonly currencyFields: Set<string>;
  /** Of a form with steps, the index of the step that is shown. */
  step?: number | undefined;
  /** How many nodes have been made. */
  size: number;
}

/** What has been entered at and below a node. */
export interface Reading {
  /** The value, supposing that the node must have one. */
  readonly value: unknown;
  /** It differs from what was stored. */
  readonly isTouched: boolean;
  /** Something in it is not blank. */
  readonly isFilled: boolean;
  /** Something in it that had a value was blanked. */
  readonly isEmptied: boolean;
  /** Why a control's text could not be read. */
  readonly issues?: readonly Issue[] | undefined;
}

interface NodeBase {
  /** Never changes, even when rows move, so it serves as a React key. */
  readonly id: number;
  readonly form: FormContext;
  readonly field: Field;
  readonly parent: ParentNode | undefined;
  readonly isReadOnly: boolean;
  /** Its stored value is never shown. */
  readonly isWriteOnly: boolean;
  /** Its step in the path. The root has none, nor have the children of a union or an entry, or a record's further keys. */
  key: PathKey | undefined;
  /** The part of the record that it edits. */
  stored: unknown;
  /** For a row, its position in the stored list. */
  origin?: number | undefined;
  /** `stored` was given by `setValue`, so it counts as an edit. */
  isReplaced?: boolean;
  /** Remembered until something at or below the node is edited. */
  cache: { reading?: Reading; live?: unknown };
}

/** How a control's text stands for a value. The last three are also the input types that give such text. */
export type Notation =
  | 'text'
  | 'secret'
  | 'json'
  | 'file'
  | 'option'
  | 'box'
  | 'reference'
  | 'number'
  | 'date'
  | 'time'
  | 'datetime-local';

/**
 * How the text of a number, date or time is spelt: as people type it in the form's `locale`, as a date `picker` of the
 * browser's gives it, or in `machine` format, for a control or a page of the application's own.
 */
export type Spelling = 'locale' | 'picker' | 'machine';

/** One control. Its whole state is `text`; that of a ticked box is `'true'`. */
export interface InputNode extends NodeBase {
  readonly kind: 'input';
  /** `key` edits the key of a map's entry, and `kind` picks the member of a union. */
  readonly role: 'value' | 'key' | 'kind';
  readonly notation: Notation;
  spelling: Spelling;
  text: string;
  /** While `text` matches this, the control is untouched. */
  storedText: string;
  /** The text it was first drawn with. It decides the element, which so stays the same during typing. */
  initialText: string;
  /** It has a stored value that it does not show. */
  hasSecret: boolean;
  /** A web `File` that was posted. Any other file is held as JSON, in `text`. */
  upload?: unknown;
  /** A secret or a file was entered on an earlier page, and this one cannot hold it. */
  needsRetyping?: boolean;
  /** A reference's ids are numbers. */
  hasNumericIds?: boolean;
}

/** A record or a tuple. One that is closed has no children, and opens on request. */
export interface GroupNode extends NodeBase {
  readonly kind: 'group';
  /** Every field, those in no form included. */
  fields: readonly Field[];
  children: FormNode[];
  state: 'open' | 'closed' | 'removed';
}

/** A list, whose children are its rows, or a map, whose children are entries. */
export interface ListNode extends NodeBase {
  readonly kind: 'list';
  children: FormNode[];
  /** The rows that it began with: the stored ones, or else the default's. */
  storedRows: readonly (readonly [key: string, value: unknown])[];
  /** What a post said of the stored rows. A form that has no record hands it on. */
  postedBasis?: string | undefined;
}

/** One row of a map. */
export interface EntryNode extends NodeBase {
  readonly kind: 'entry';
  children: [key: InputNode, value: FormNode];
}

export interface UnionNode extends NodeBase {
  readonly kind: 'union';
  children: [kind: InputNode, member: FormNode];
  /** Each member that has been shown, by its number, so that going back to a kind brings back what was typed. */
  members: Map<string, FormNode>;
}

export type ParentNode = GroupNode | ListNode | EntryNode | UnionNode;

/** A part of a form in the making. Read it freely, but change it only through `setText`, `addRow` and the like. */
export type FormNode = InputNode | ParentNode;

/** The node, its parent, and so on up to the root. */
export function ancestry(node: FormNode): FormNode[] {
  const nodes = [];
  for (let next: FormNode | undefined = node; next; next = next.parent) nodes.push(next);
  return nodes;
}

/** A node and all that is below it, in the order of the page. */
export function* nodesIn(node: FormNode): Generator<FormNode> {
  yield node;
  if (node.kind !== 'input') for (const child of node.children) yield* nodesIn(child);
}

export const isNothing = (value: unknown): value is null | undefined => value === undefined || value === null;
