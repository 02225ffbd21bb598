export type { ControlProps, Search, SearchContext } from './skin.js';
export type { Draft, FormPath, ValueAt } from './state/paths.js';
export type { ServerIssue } from './state/server-issues.js';
export type { StepFormProps } from './steps/stepped-form.js';
export { type SchemaFormHandle, useSchemaForm } from './use-schema-form.js';
export type { FormChoices, FormComponents } from './views/context.js';
export { Field, type FieldProps } from './views/field.js';
export type { SchemaFormProps } from './views/form.js';
export type { FileInputProps } from './views/use-upload.js';
