import { mixin, type Schema } from 'omnischema';
import { memoize } from 'omnischema/fields';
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
const componentOf = memoize((schema: Schema): unknown => createClassicForm(schema));

function getReactMUIFormComponent(this: Schema): unknown {
  return componentOf(this);
}

/** Adds `getReactMUIFormComponent()` to every schema. */
export function plugin(): void {
  mixin({ onSchema: { func: getReactMUIFormComponent } });
}
