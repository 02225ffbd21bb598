'use client';

export { SchemaForm } from './plain/schema-form.js';
export { FileInput } from './plain/file-input.js';
export { StepForm } from './plain/step-form.js';
export type * from './shared.js';
// Next.js refuses `export *` in a client module.
export { Field, useSchemaForm } from './shared.js';
