'use client';

export * from '../shared.js';
export { SchemaForm } from './schema-form.js';
