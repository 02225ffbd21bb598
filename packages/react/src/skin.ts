import type { Field } from 'omnischema';
import type { Action, Choice, Control, FormNode, Section, Table } from 'omnischema/forms';
import type { ChangeEvent, ComponentProps, ComponentType, MouseEvent, ReactNode } from 'react';

export interface SearchContext {
  /** Aborted once the answer is no longer wanted. */
  readonly signal: AbortSignal;
  /** Given only when a stored value needs its label: the answer should then include that choice. */
  readonly value?: string | undefined;
}

/** Finds the choices that match what was typed into a picker. */
export type Search = (
  query: string,
  context: SearchContext,
) => Promise<readonly Choice[]> | readonly Choice[];

/** What a component that replaces a control is given. It draws the label and the error too. */
export interface ControlProps<Value = unknown> extends Control {
  readonly field: Field;
  /** What `text` stands for, valid or not. For a field of text it is `text`; for others, `undefined` while there is none. */
  readonly value: Value | undefined;
  /** Call it with the new `text`, an element's change event, or a value. */
  readonly onChange: (change: string | ChangeEvent | Value | undefined) => void;
  /** Takes a value exactly, even one that is text. */
  readonly setValue: (value: Value | undefined) => void;
  readonly onBlur: () => void;
}

export interface InputProps {
  readonly control: Control;
  /** Given if the control is a cell of a grid. Its own element serves as the cell, which spares one for each field. */
  readonly columns: number | undefined;
  /** A date input to hide behind an icon, beside a date that is typed. */
  readonly calendar?: ReactNode;
  readonly onChange: (text: string) => void;
  /** As `onChange`, for an element that already shows the text, and need not be drawn again. */
  readonly onType: (text: string) => void;
  readonly onBlur: () => void;
}

/** The state of a picker that searches. */
export interface PickerState {
  readonly chosen: Choice | undefined;
  /** What its text box shows: the search words, or else the label of what is chosen. */
  readonly text: string;
  readonly options: readonly Choice[];
  /** Why there are no options to show. */
  readonly status: string;
  readonly isOpen: boolean;
  /** Something was typed, so Enter may take the first option. */
  readonly hasQuery: boolean;
  readonly isLoading: boolean;
  readonly setOpen: (isOpen: boolean) => void;
  /** Searches for these words. With none, it clears the value. */
  readonly type: (words: string) => void;
  /** Drops the search words, and keeps what was chosen before. */
  readonly cancel: () => void;
  readonly choose: (choice: Choice | undefined) => void;
}

export interface PickerProps extends Omit<InputProps, 'onChange' | 'onType'> {
  readonly picker: PickerState;
}

export interface ButtonProps {
  readonly id: string;
  readonly action: Action;
  /** It moves or removes a row. */
  readonly isInRow: boolean;
  readonly onClick: (event: MouseEvent) => void;
}

export interface Parent {
  readonly children?: ReactNode;
}

export interface SectionProps extends Parent {
  readonly kind: FormNode['kind'];
  readonly section: Section;
  readonly button: ReactNode;
}

export interface SummaryProps {
  readonly id: string;
  readonly title: string;
  /** A message about the whole record has no link. */
  readonly items: readonly {
    readonly key: number;
    readonly place: string;
    readonly message: string;
    readonly link: ComponentProps<'a'> | undefined;
  }[];
}

export interface FrameProps {
  readonly attributes: ComponentProps<'form'>;
  readonly summary: ReactNode;
  readonly actions: ReactNode;
  readonly children: ReactNode;
}

/** How a form looks. A skin holds no state of the form's and knows none of its rules. */
export interface Skin {
  readonly Frame: ComponentType<FrameProps>;
  readonly Summary: ComponentType<SummaryProps>;
  readonly Submit: ComponentType<
    Parent & { readonly isBusy: boolean; readonly onClick: (event: MouseEvent) => void }
  >;
  /** A grid of twelve columns, under the title of a `ui.group` if it has one. */
  readonly Fields: ComponentType<Parent & { readonly title?: string }>;
  readonly Cell: ComponentType<Parent & { readonly columns: number }>;
  readonly Section: ComponentType<SectionProps>;
  /** With `table`, each row fits on one line. */
  readonly Rows: ComponentType<Parent & { readonly table: Table | undefined }>;
  readonly Row: ComponentType<Parent & { readonly buttons: readonly ReactNode[] }>;
  /** The key and the value of a map's entry. */
  readonly Pair: ComponentType<Parent>;
  readonly Button: ComponentType<ButtonProps>;
  readonly Input: ComponentType<InputProps>;
  readonly Picker: ComponentType<PickerProps>;
  /** For a form that takes no `components`. The others leave it out, so that only forms with files load it. */
  readonly File?: ComponentType<ControlProps>;
}

/** The style of text that only screen readers get. */
export const UNSEEN = {
  position: 'absolute',
  width: 1,
  height: 1,
  overflow: 'hidden',
  clipPath: 'inset(50%)',
} as const;
