'use client';

export type * from '../shared.js';
// Next.js refuses `export *` in a client module.
export { Field, useSchemaForm } from '../shared.js';
export { SchemaForm } from './schema-form.js';
