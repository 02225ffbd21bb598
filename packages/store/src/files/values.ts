import type { DataRecord, Field, PathKey, Schema, StoredFile } from 'omnischema';
import { createValueMapper, isFile } from 'omnischema/fields';
import type { Upload } from '../contract.js';

const files = createValueMapper(isFile);

export interface FileInRecord {
  readonly file: StoredFile | Upload;
  readonly field: Field;
  readonly path: readonly PathKey[];
}

export const hasFiles = (schema: Schema): boolean => files.reaches(schema.root);
export const mayHoldFiles = (field: Field): boolean => files.reaches(field);

export function filesIn(schema: Schema, record: DataRecord): FileInRecord[] {
  const found: FileInRecord[] = [];
  files.map(schema.root, record, (file, field, path) => {
    found.push({ file: file as FileInRecord['file'], field, path: [...path] });
    return file;
  });
  return found;
}

/** The record with other values in the places that `filesIn` lists, in that order. */
export function withFiles<Record extends DataRecord>(
  schema: Schema,
  record: Record,
  values: readonly StoredFile[],
): Record {
  let next = 0;
  return files.map(schema.root, record, () => values[next++]);
}
