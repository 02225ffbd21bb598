import { mixin, type Schema } from 'omnischema';
import type { ComponentType } from 'react';
import { type ClassicFormProps, createClassicForm } from './classic-form.js';

export type { ClassicFormProps } from './classic-form.js';

declare module 'omnischema' {
  interface Schema<Output, Input, Spec, Name> {
    /** A Material UI form component, the same each time. Needs `plugin()` of `ui-react-formsy-materialui`. */
    getReactMUIFormComponent<Data>(this: { readonly '~output': Data }): ComponentType<ClassicFormProps<Data>>;
  }
}

// Callers ask for it while rendering, and a new component would lose what was typed.
const components = new WeakMap<Schema, unknown>();

function getReactMUIFormComponent(this: Schema): unknown {
  if (!components.has(this)) components.set(this, createClassicForm(this));
  return components.get(this);
}

/** Adds `getReactMUIFormComponent()` to every schema. */
export function plugin(): void {
  mixin({ onSchema: { func: getReactMUIFormComponent } });
}
