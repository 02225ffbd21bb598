import type { Choice, FormNode } from 'omnischema/forms';
import type { ComponentType, Context, ReactNode } from 'react';
import { createContext, useContext } from '#peer/react';
import type { ControlProps, Search, Skin } from '../skin.js';
import type { FormStore } from '../state/store.js';

/** Choices by path, each a list or a search. `lines.product` is for every row. */
export type FormChoices = Readonly<Record<string, readonly Choice[] | Search | undefined>>;

/** Components by path, by the name of a type, or by that of a referenced schema. */
export type FormComponents = Readonly<
  Record<string, ComponentType<ControlProps> | ((props: never) => ReactNode) | undefined>
>;

export interface FormEnvironment {
  readonly store: FormStore;
  readonly skin: Skin;
  readonly choices: FormChoices | undefined;
  readonly components: FormComponents | undefined;
  /** The form is being drawn on a server, or was. */
  readonly isFromServer: boolean;
  /** Tells the form that the focus has left a control. */
  readonly leave: (node: FormNode) => void;
}

export const FormContext: Context<FormEnvironment | undefined> = /* @__PURE__ */ createContext<
  FormEnvironment | undefined
>(undefined);

export function useEnvironment(): FormEnvironment {
  const environment = useContext(FormContext);
  if (!environment) throw new TypeError('A <Field> must be inside a <SchemaForm>.');
  return environment;
}
