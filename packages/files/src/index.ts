export type { FileStorage, StoredContent } from 'omnischema/store';
export { folderStorage } from './folder.js';
export { memoryStorage } from './memory.js';
export { type S3Options, s3Storage } from './s3.js';
