'use client';

export { SchemaForm } from './plain/schema-form.js';
export * from './shared.js';
