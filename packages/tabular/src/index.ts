export type { Format } from './format.js';
export type { ReadOptions, RecordResult } from './read/options.js';
export type { PartialRecord } from './read/partial.js';
export { readPartialRecords, readRecords } from './read/read-records.js';
export type { Source } from './read/bytes.js';
export { TableError, type TableErrorCode } from './table-error.js';
export { type WriteOptions, writeRecords } from './write/write-records.js';
