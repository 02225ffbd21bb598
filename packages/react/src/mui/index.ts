'use client';

export type * from '../shared.js';
// Next.js refuses `export *` in a client module.
export { Field, useSchemaForm } from '../shared.js';
export { FileInput } from './file-input.js';
export { SchemaForm } from './schema-form.js';
export { StepForm } from './step-form.js';
